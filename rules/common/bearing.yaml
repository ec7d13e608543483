required:
  footing:
    - bearing.drained
    - bearing.undrained
    - bearing.punching
    - bearing.sliding
    - bearing.sliding_undrained
    - bearing.overturning
    - bearing.eccentricity
    - bearing.uplift

glossary:
  bearing.method: Method for bearing resistance
  bearing.depth_ratio_max: Greatest depth over width whose overburden counts
  bearing.layers.phi_spread: Greatest difference of a layer's friction angle from the mean, degrees
  bearing.layers.cohesion_step: Most that a deeper layer's cohesion counts above that of a layer over it, kPa
  bearing.punching.spread: Spread of the load on each side, horizontal over vertical
  bearing.punching.notable_stress: Added stress above which a deep layer that cannot be checked gets a warning, kPa
  bearing.punching.harmful_stress: Added stress above which such a layer stops a pass, kPa
  bearing.sliding.phi_cap: Greatest base friction taken from the peak angle, degrees
  bearing.sliding.phi_cv_cap: Greatest base friction taken from the constant-volume angle, degrees
  bearing.sliding.undrained_share: Greatest undrained sliding resistance, as a share of the vertical load
  bearing.eccentricity.method: Limits on eccentricity
  bearing.eccentricity.side_divisor: Greatest eccentricity, as the side divided by this
  bearing.eccentricity.radius_share: Greatest eccentricity on a circle, as a share of the radius
  bearing.eccentricity.permanent_side_divisor: First kern, as the side divided by this
  bearing.eccentricity.permanent_radius_share: First kern of a circle, as a share of the radius
  bearing.ground_slope.berm_share: Share of a berm's rise that counts as depth
  bearing.din_4017.tilt_drained: Coefficient in the factor for a tilted base, drained
  bearing.din_4017.tilt_undrained: Coefficient in the factor for a tilted base, undrained

values:
  bearing:
    method: {value: annex_d, one_of: [annex_d, din_4017], clause: EN 1997-1 Annex D}
    depth_ratio_max: {value: null, clause: EN 1997-1 Annex D}
    layers:
      phi_spread: {value: 5, clause: DIN 4017}
      cohesion_step: {value: 10, clause: geocheck default}
    ground_slope:
      berm_share: {value: 0.8, clause: DIN 4017}
    din_4017: {tilt_drained: 0.045, tilt_undrained: 0.0068, clause: DIN 4017, unconfirmed: true}
    punching:
      clause: geocheck default
      spread: {value: 0.5, between: [0, 1]}
      notable_stress: 15
      harmful_stress: 40
    sliding:
      phi_cap: {value: null, clause: geocheck default}
      phi_cv_cap: {value: null, clause: geocheck default}
      undrained_share: {value: 0.4, between: [0.01, 1], clause: EN 1997-1 6.5.3}
    eccentricity:
      clause: EN 1997-1 6.5.4
      method: {value: sides, one_of: [sides, kerns]}
      side_divisor: {value: 3, between: [2, 100]}
      radius_share: {value: 0.6, between: [0.01, 1]}
      permanent_side_divisor: {value: 6, between: [2, 100], clause: DIN 1054 A 6.6.5}
      permanent_radius_share: {value: 0.25, between: [0.01, 1], clause: DIN 1054 A 6.6.5, unconfirmed: true}
