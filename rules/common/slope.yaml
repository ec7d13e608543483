required:
  slope:
    - slope.stability
    - slope.weak_layer
    - slope.infinite

glossary:
  slope.friction_from: Weights from which the friction on a slip surface comes
  slope.passive_exit: In Bishop's method, no base rises to the exit more steeply than a passive wedge
  slope.excavation.vertical_depth: Greatest vertical cut without calculation, m
  slope.excavation.stiff_depth: Greatest cut in stiff soil whose top is sloped back, m
  slope.excavation.stiff_top_angle: Steepest slope of that top, degrees
  slope.excavation.sloped_depth: Greatest sloped cut without calculation, m
  slope.excavation.angle.granular: Steepest side in granular soil, degrees
  slope.excavation.angle.soft: Steepest side in soft cohesive soil, degrees
  slope.excavation.angle.stiff: Steepest side in at least stiff cohesive soil, degrees
  slope.excavation.angle.rock: Steepest side in rock, degrees
  slope.excavation.ground_gradient: Steepest ground beside a cut, rise over run
  slope.excavation.cohesive_ground_gradient: Steepest ground beside a vertical cut in cohesive soil, rise over run
  slope.excavation.free_strip: Strip along the edge that stays free of load, m
  slope.excavation.stacked_load: Greatest load beside a cut, kPa
  slope.excavation.plant_weights: Weights of plant up to which each distance holds, t
  slope.excavation.plant_distances: Least distances of plant from the edge, m
  slope.excavation.soft_from: Consistency index from which a soil is soft
  slope.excavation.stiff_from: Consistency index from which a soil is stiff

values:
  slope:
    friction_from: {value: design_weights, one_of: [design_weights, characteristic_weights], clause: geocheck default}
    passive_exit: {value: false, clause: geocheck default}
    excavation:
      clause: DIN 4124
      vertical_depth: 1.25
      stiff_depth: 1.75
      stiff_top_angle: 45
      sloped_depth: 5
      angle: {granular: 45, soft: 45, stiff: 60, rock: 80}
      ground_gradient: 0.1
      cohesive_ground_gradient: 0.5
      free_strip: 0.6
      stacked_load: 10
      plant_weights: [12, 40]
      plant_distances: [1, 2]
      soft_from: {value: 0.5, clause: DIN 18122-1, unconfirmed: true}
      stiff_from: {value: 0.75, clause: DIN 18122-1, unconfirmed: true}
