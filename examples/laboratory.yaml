# An invented project with invented readings: the soils of an access road and a gatehouse.
# It fails on purpose, because the sand's friction angle is stated higher than its tests support.
format: 1

project:
  title: Access road and gatehouse, soils and frost
  number: 2431-GDR-02
  revision: A
  ground: >
    Trial pits found medium sand over a firm clay. Three samples of each were tested. This project and its readings are
    invented, as an example.

standard: din-1054

site: {freezing_index: 330 °C·days, mean_temperature: 8}

soils:
  sand:
    description: Medium sand
    group: SE
    gamma: 18
    phi: 36
    Es: 50 MPa
    rho_s: 2.65
    samples:
      - id: S1
        depth: 1.0
        grading: [[0.063, 2], [0.125, 9], [0.25, 38], [0.5, 79], [1, 94], [2, 99], [4, 100]]
        w: 9
        rho: 1.8
        rho_d_min: 1.45
        rho_d_max: 1.79
        roughness: 1.5
        permeability: {length: 20 cm, diameter: 10 cm, head: 30 cm, volume: 940 ml, time: 5 min}
        shear_box:
          - {sigma: 50, tau: 34, tau_residual: 29}
          - {sigma: 100, tau: 66, tau_residual: 58}
          - {sigma: 200, tau: 133, tau_residual: 117}
      - id: S2
        depth: 2.0
        grading: [[4, 100], [2, 96], [1, 88], [0.5, 66], [0.25, 27], [0.125, 7], [0.063, 3]]
        reported: [{phi: 34}]
      - id: S3
        depth: 3.0
        reported: [{phi: 32.5}]

  clay:
    description: Firm clay
    group: TM
    gamma: 19.5
    phi: 22.5
    c: 5
    cu: 45
    Es: 4 MPa
    rho_s: 2.7
    samples:
      - id: C1
        depth: 5.0
        grading: [[0.002, 31], [0.006, 44], [0.02, 64], [0.063, 88], [0.2, 96], [2, 100]]
        wL: 46
        wP: 20
        w: 26
        rho: 1.98
        w0: 64
        w1: 27
        overburden: 90
        K0: 0.9
        oedometer:
          height: 20
          e0: 0.72
          settlement: [[25, 0.2], [50, 0.52], [100, 0.89], [200, 1.31], [400, 1.78], [100, 1.6], [25, 1.39],
                       [100, 1.52], [400, 1.82], [800, 2.32]]
        triaxial:
          - {kind: CU, sigma_3: 100, deviator: 108, u: 42, deviator_residual: 66, u_residual: 40}
          - {kind: CU, sigma_3: 200, deviator: 186, u: 88, deviator_residual: 124, u_residual: 85}
          - {kind: CU, sigma_3: 400, deviator: 349, u: 176, deviator_residual: 243, u_residual: 172}
        vane:
          - {diameter: 50 mm, height: 100 mm, torque: 27 Nm, torque_residual: 11 Nm, correction: 0.95}
          - {diameter: 50 mm, height: 100 mm, torque: 25 Nm, torque_residual: 9 Nm, correction: 0.95}
      - id: C2
        depth: 6.5
        wL: 43
        wP: 19
        w: 24
        triaxial:
          - {kind: UU, sigma_3: 100, deviator: 104}
          - {kind: UU, sigma_3: 200, deviator: 110}
          - {kind: UU, sigma_3: 300, deviator: 107}
        cone: {readings: [[0.3, 2.0], [1, 3.8], [2, 5.8], [4, 8.5]], factor: 0.1}
        reported: [{phi: 24.5, c: 9}, {Es: 5.2 MPa}]
      - id: C3
        depth: 8.0
        unconfined:
          - curve: [[0, 0], [1, 41], [2, 70], [4, 101], [6, 115], [8, 118], [10, 112]]
        reported: [{phi: 24, c: 11}, {Es: 4.9 MPa}]

  gravel:
    description: Sandy gravel for the frost protection layer
    grading: [[0.02, 1.5], [0.063, 4], [0.25, 11], [1, 24], [2, 33], [8, 58], [16, 76], [31.5, 95], [45, 100]]
    rho_s: 2.68
    proctor: [[3, 2.05], [4.5, 2.12], [6, 2.17], [7.5, 2.16], [9, 2.1]]

  loam: {description: Loam under the road, group: "SU*"}

profiles:
  TP1:
    layers:
      - {soil: sand, bottom: 4.5}
      - {soil: clay, bottom: 15}

elements:
  - id: F1
    type: footing
    description: Gatehouse wall
    profile: TP1
    shape: strip
    width: 0.6
    depth: 1.0
    loads:
      - {name: dead, kind: permanent, V: 60}

  - id: R1
    type: pavement
    description: Access road
    subgrade: loam
    thickness: 65 cm
    load_class: Bk1.8
    frost_zone: 2
    exposure: normal
    high_water: false
    alignment: level
    drainage: piped
    frost_layer: gravel

  - id: T1
    type: plate_load_test
    description: On the frost protection layer
    layer: frost_layer
    diameter: 300 mm
    first: [[10, 0], [80, 0.38], [160, 0.7], [250, 1.01], [330, 1.25], [420, 1.5], [500, 1.7]]
    second: [[10, 0.95], [80, 1.13], [160, 1.29], [250, 1.44], [330, 1.56], [420, 1.67]]

  - id: D1
    type: compaction_test
    description: In the frost protection layer
    soil: gravel
    D_Pr_min: 100
    densities: [{rho: 2.33, w: 5.8}, {rho: 2.32, w: 6.1}, {rho_d: 2.21}]
