# A wall also needs every rule that a footing or a slope needs, where it stands on one or in one.
required:
  cantilever_wall: [wall.thrust, wall.stem, slope.stability]
  gravity_wall: [wall.thrust, slope.stability]
  embedded_wall:
    [wall.embedment, wall.toe, wall.vertical, wall.heave, wall.uplift, wall.steel, wall.anchor, slope.stability]

glossary:
  wall.active_method: Method for active earth pressure
  wall.passive_method: Method for passive earth pressure
  wall.pressure: Earth pressure on a wall as a whole
  wall.stem_pressure: Earth pressure on a stem
  wall.increased_share: Share of the pressure at rest in the increased active pressure
  wall.friction_ratio: Wall friction over the soil's friction angle
  wall.minimum_phi: Friction angle that gives the minimum earth pressure in cohesive soil, degrees
  wall.dry_crack_pressure: Least pressure of undrained clay with a dry crack, kPa for each metre of depth
  wall.wedge_margin: Share by which trial wedges may exceed the formulas for strip and line loads before they govern
  wall.flattest_back: Lean beyond which a part of the back counts as a step, degrees
  wall.overdig.share: Unplanned excavation, as a share of the retained height or of that below the prop
  wall.overdig.most: Greatest unplanned excavation, m
  wall.compaction.light: Compaction pressure from light plant, kPa
  wall.compaction.heavy: Compaction pressure from heavy plant, kPa
  wall.compaction.narrow: Compaction pressure from heavy plant in a narrow fill behind a rigid wall, kPa
  wall.compaction.narrow_width: Width up to which a fill is narrow, m
  wall.compaction.wide_width: Width from which a fill is wide, m
  wall.compaction.yielding_depth: Depth of the compaction pressure on a wall that yields, m
  wall.vertical_seismic_ratio: Vertical over horizontal seismic coefficient
  wall.passive_as_action: Cases in which passive pressure shares the factor of the active
  wall.blum_factor: Embedment of a cantilever over its equilibrium depth
  wall.counter_share: Share of Blum's counter-force that acts below the point of rotation
  wall.counter_friction_ratio: Greatest inclination of the counter-force at the toe, over the friction angle
  wall.gamma_M0: Partial factor on the yield strength of steel
  wall.section.slope_reach: Distance at which a uniform slope behind a wall ends, in depths of the wall's foot
  wall.section.known_depth: Depth of profile that is enough for a slip which reaches its end, in depths of the wall's foot
  wall.heave.forms: Forms of the check against hydraulic heave
  wall.heave.head_loss: How the head is lost around the toe
  wall.heave.favourable: Partial factor on the seepage force, in favourable ground
  wall.heave.unfavourable: Partial factor on the seepage force, in unfavourable ground

values:
  wall:
    active_method: {value: coulomb, one_of: [coulomb, annex_c], clause: DIN 4085}
    passive_method: {value: annex_c, one_of: [annex_c, pregl], clause: EN 1997-1 C.2}
    pressure: {value: active, one_of: [active, increased, at_rest], clause: geocheck default}
    stem_pressure: {value: increased, one_of: [active, increased, at_rest], clause: geocheck default}
    increased_share: {value: 0.5, between: [0, 1], clause: DIN 4085}
    friction_ratio: {value: 0.666666666667, between: [0, 1], clause: EN 1997-1 9.5.1}
    minimum_phi: {value: null, between: [1, 55], clause: DIN 4085}
    dry_crack_pressure: {value: 5, clause: geocheck default}
    wedge_margin: {value: 0.05, clause: geocheck default}
    flattest_back: {value: 45, between: [0, 60], clause: geocheck default}
    overdig: {share: 0.1, most: 0.5, clause: EN 1997-1 9.3.2.2}
    compaction:
      clause: DIN 4085
      unconfirmed: true
      light: 15
      heavy: 25
      narrow: 40
      narrow_width: 1.0
      wide_width: 2.5
      yielding_depth: 2.0
    vertical_seismic_ratio: {value: 0.5, clause: EN 1998-5, unconfirmed: true}
    passive_as_action: {value: [DA1-1, DA1-2, DA3], clause: EN 1997-1 2.4.2}
    blum_factor: {value: 1.2, between: [1, 3], clause: "Blum; EAB"}
    counter_share: {value: 0.5, between: [0.1, 1], clause: EAU, unconfirmed: true}
    counter_friction_ratio: {value: 0.333333333333, clause: EAB, unconfirmed: true}
    gamma_M0: {value: 1.0, between: [0.5, 3], clause: EN 1993-5, unconfirmed: true}
    section: {slope_reach: 4, known_depth: 2.5, clause: geocheck default}
    heave:
      forms: {value: both, one_of: [both, total_stress, seepage_force], clause: EN 1997-1 2.4.7.5}
      head_loss: {value: cube_root, one_of: [cube_root, linear], clause: geocheck default}
      favourable: {value: null, clause: DIN 1054}
      unfavourable: {value: null, clause: DIN 1054}
