# What every rule set shares. docs/standards.md describes the format.
abstract: true

glossary:
  topics.combination: loads
  topics.footing: loads
  topics.bearing: bearing and sliding
  topics.cohesive: classes of soil
  topics.classification: classes of soil
  topics.uscs: classes of soil
  topics.soil: tests on soil
  topics.frost: frost and pavements
  topics.settlement: settlements
  topics.slope: slopes
  topics.wall: walls
  topics.claims: the designer's results
  G_unfavourable: Permanent action, unfavourable or destabilising
  G_favourable: Permanent action, favourable or stabilising
  Q: Variable action, unfavourable
  A: Accidental action
  xi: Reduction of unfavourable permanent actions in 6.10b
  phi: Tangent of the friction angle
  c: Effective cohesion
  cu: Undrained shear strength
  bearing: Bearing resistance
  sliding: Sliding resistance
  earth: Earth resistance
  slope: Resistance of a slope
  psi_0: Combination value
  psi_1: Frequent value
  psi_2: Quasi-permanent value
  combination.expression: Expression for combining actions
  footing.slab_unit_weight: Unit weight of a footing's slab, kN/m³
  cohesive.groups: Soil groups that need an undrained check
  cohesive.fines_above: Fines above which a soil is fine-grained, per cent
  cohesive.fines_size: Largest grain that counts as fines, mm
  cohesive.phi_below: Friction angle below which a soil with no group or tests counts as cohesive, degrees

values:
  combination:
    expression: {value: "6.10", one_of: ["6.10", "6.10a/b"], clause: EN 1990 6.4.3.2}

  cases:
    SLS: {serviceability: true}

  # The cases in which each kind of check runs.
  verifications:
    equilibrium: [EQU]
    uplift: [UPL]
    heave: [HYD]
    serviceability: [SLS]

  psi:
    clause: EN 1990 Table A1.1
    between: [0, 1]
    A: {psi_0: 0.7, psi_1: 0.5, psi_2: 0.3}
    B: {psi_0: 0.7, psi_1: 0.5, psi_2: 0.3}
    C: {psi_0: 0.7, psi_1: 0.7, psi_2: 0.6}
    D: {psi_0: 0.7, psi_1: 0.7, psi_2: 0.6}
    E: {psi_0: 1.0, psi_1: 0.9, psi_2: 0.8}
    F: {psi_0: 0.7, psi_1: 0.7, psi_2: 0.6}
    G: {psi_0: 0.7, psi_1: 0.5, psi_2: 0.3}
    H: {psi_0: 0, psi_1: 0, psi_2: 0}
    snow: {psi_0: 0.5, psi_1: 0.2, psi_2: 0}
    snow_high: {psi_0: 0.7, psi_1: 0.5, psi_2: 0.2}
    wind: {psi_0: 0.6, psi_1: 0.2, psi_2: 0}
    temperature: {psi_0: 0.6, psi_1: 0.5, psi_2: 0}
    other: {psi_0: 1, psi_1: 1, psi_2: 1, clause: geocheck default}

  footing:
    slab_unit_weight: {value: 25, between: [10, 80], clause: geocheck default}

  cohesive:
    clause: DIN 18196
    groups: [UL, UM, UA, TL, TM, TA, OU, OT, HN, HZ, F]
    fines_above: 40
    fines_size: 0.063
    phi_below: {value: 30, clause: geocheck default}
