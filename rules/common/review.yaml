glossary:
  claims.tolerance: Share by which a designer's result may lie on the unsafe side of ours
  claims.effects: Results that are unsafe if stated too low
  claims.resistances: Results that are unsafe if stated too high

values:
  # A result in neither list is unsafe whichever way it differs.
  claims:
    clause: geocheck default
    tolerance: 0.02
    effects:
      [utilisation, E_d, E_h, U_h, V_d, M_d, M_max, prop_force, e_width, e_length, s, s_at_time, rotation,
       depth_equilibrium, depth_required, required]
    resistances: [R, R_d, F, A_eff, B_eff, L_eff, Ev1, Ev2, provided]
