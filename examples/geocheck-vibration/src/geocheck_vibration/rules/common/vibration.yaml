required:
  machine_foundation: [vibration.response, vibration.resonance, vibration.amplitude]

glossary:
  vibration.distance_min: Least distance of the running speed from the natural frequency, as a share of that
  vibration.misfit_max: Greatest relative error of a fitted resonance curve
  vibration.half_space_depth: Depth of one soil that counts as a half-space, in radii below the base
  vibration.sides_max: Greatest ratio of the sides of a block that counts as a circle
  vibration.pressure_by_speed: Surface wave speed, m/s, and the pressure allowed from it, kg/cm²

values:
  vibration:
    clause: geocheck-vibration default
    distance_min: {value: 0.3, between: [0.05, 0.9]}
    misfit_max: {value: 0.15, between: [0.01, 0.5]}
    half_space_depth: {value: 6, between: [2, 50]}
    sides_max: {value: 2, between: [1, 6]}
    pressure_by_speed:
      clause: Hertwig, IABSE congress 1936
      value: [[110, 1], [140, 2], [170, 2.5], [190, 3], [220, 4], [330, 4.5]]
