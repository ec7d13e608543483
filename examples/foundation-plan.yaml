# An invented project: a framed building of thirty pads, with a road embankment placed beside it afterwards.
# The embankment drags down the nearest row of pads. Move it to x = 40 and the plan fails.
format: 1

project:
  title: Office building beside a new embankment
  number: 2431-GDR-02
  revision: A
  client: The building's owner
  designer: The geotechnical designer
  site: >
    A level meadow. A road embankment, 4 m high, will be placed east of the building once its frame stands. This
    project is invented, as an example.
  ground: >
    Two boreholes found medium dense sand over firm clay, on dense gravel and then rock. The clay thickens to the east.
  structure: >
    A concrete frame on a grid of 6 m by 6 m, on thirty pads. The loads are the structural engineer's characteristic
    reactions.
  assumptions: >
    The pads are cast in place on undisturbed sand. The stability of the embankment is checked in the road's own design.
  monitoring: >
    The columns of rows E and F are levelled before the embankment is begun, and then twice a year for three years.

standard: din-1054

soils:
  sand: {description: Medium dense sand, group: SE, gamma: 18, gamma_sat: 20, phi: 33, ohde: {v: 450, w: 0.6}}
  clay:
    description: Firm clay, lightly preloaded
    group: TM
    gamma: 19.5
    phi: 25
    c: 10
    cu: 80
    Cc: 0.14
    Cr: 0.025
    e0: 0.8
    preload: 140
    cv: 3 m²/year
  gravel: {description: Dense gravel, group: GW, gamma: 20, gamma_sat: 22, phi: 36, Es: 120 MPa}

profiles:
  west:
    water_depth: 3
    rigid_base: true
    layers: [{soil: sand, bottom: 4.5}, {soil: clay, bottom: 9}, {soil: gravel, bottom: 25}]
  east:
    water_depth: 3
    rigid_base: true
    layers: [{soil: sand, bottom: 4.5}, {soil: clay, bottom: 10}, {soil: gravel, bottom: 25}]

elements:
  - id: Embankment
    type: area_load
    description: Road embankment, 4 m high at 20 kN/m³
    shape: strip
    position: [45, 12]
    width: 24
    side: 6
    q: 80

  - {id: A1, type: footing, profile: west, position: [0, 0], width: 1.6, length: 1.6, depth: 1.2, thickness: 0.7,
     loads: [{name: dead, kind: permanent, V: 450, M_width: 40}, {name: offices, kind: variable, category: B, V: 120}]}
  - {id: A2, type: footing, profile: west, position: [0, 6], width: 2.0, length: 2.0, depth: 1.2, thickness: 0.7,
     loads: [{name: dead, kind: permanent, V: 750, M_width: 40}, {name: offices, kind: variable, category: B, V: 220}]}
  - {id: A3, type: footing, profile: west, position: [0, 12], width: 2.0, length: 2.0, depth: 1.2, thickness: 0.7,
     loads: [{name: dead, kind: permanent, V: 750, M_width: 40}, {name: offices, kind: variable, category: B, V: 220}]}
  - {id: A4, type: footing, profile: west, position: [0, 18], width: 2.0, length: 2.0, depth: 1.2, thickness: 0.7,
     loads: [{name: dead, kind: permanent, V: 750, M_width: 40}, {name: offices, kind: variable, category: B, V: 220}]}
  - {id: A5, type: footing, profile: west, position: [0, 24], width: 1.6, length: 1.6, depth: 1.2, thickness: 0.7,
     loads: [{name: dead, kind: permanent, V: 450, M_width: 40}, {name: offices, kind: variable, category: B, V: 120}]}

  - {id: B1, type: footing, profile: west, position: [6, 0], width: 2.0, length: 2.0, depth: 1.2, thickness: 0.7,
     loads: [{name: dead, kind: permanent, V: 750}, {name: offices, kind: variable, category: B, V: 220}]}
  - {id: B2, type: footing, profile: west, position: [6, 6], width: 2.4, length: 2.4, depth: 1.2, thickness: 0.7,
     loads: [{name: dead, kind: permanent, V: 1150}, {name: offices, kind: variable, category: B, V: 400}]}
  - {id: B3, type: footing, profile: west, position: [6, 12], width: 2.4, length: 2.4, depth: 1.2, thickness: 0.7,
     loads: [{name: dead, kind: permanent, V: 1150}, {name: offices, kind: variable, category: B, V: 400}]}
  - {id: B4, type: footing, profile: west, position: [6, 18], width: 2.4, length: 2.4, depth: 1.2, thickness: 0.7,
     loads: [{name: dead, kind: permanent, V: 1150}, {name: offices, kind: variable, category: B, V: 400}]}
  - {id: B5, type: footing, profile: west, position: [6, 24], width: 2.0, length: 2.0, depth: 1.2, thickness: 0.7,
     loads: [{name: dead, kind: permanent, V: 750}, {name: offices, kind: variable, category: B, V: 220}]}

  - {id: C1, type: footing, profile: west, position: [12, 0], width: 2.0, length: 2.0, depth: 1.2, thickness: 0.7,
     loads: [{name: dead, kind: permanent, V: 750}, {name: offices, kind: variable, category: B, V: 220}]}
  - {id: C2, type: footing, profile: west, position: [12, 6], width: 2.4, length: 2.4, depth: 1.2, thickness: 0.7,
     loads: [{name: dead, kind: permanent, V: 1150}, {name: offices, kind: variable, category: B, V: 400}]}
  - {id: C3, type: footing, profile: west, position: [12, 12], width: 2.4, length: 2.4, depth: 1.2, thickness: 0.7,
     loads: [{name: dead, kind: permanent, V: 1150}, {name: offices, kind: variable, category: B, V: 400}]}
  - {id: C4, type: footing, profile: west, position: [12, 18], width: 2.4, length: 2.4, depth: 1.2, thickness: 0.7,
     loads: [{name: dead, kind: permanent, V: 1150}, {name: offices, kind: variable, category: B, V: 400}]}
  - {id: C5, type: footing, profile: west, position: [12, 24], width: 2.0, length: 2.0, depth: 1.2, thickness: 0.7,
     loads: [{name: dead, kind: permanent, V: 750}, {name: offices, kind: variable, category: B, V: 220}]}

  - {id: D1, type: footing, profile: east, position: [18, 0], width: 2.0, length: 2.0, depth: 1.2, thickness: 0.7,
     loads: [{name: dead, kind: permanent, V: 750}, {name: offices, kind: variable, category: B, V: 220}]}
  - {id: D2, type: footing, profile: east, position: [18, 6], width: 2.4, length: 2.4, depth: 1.2, thickness: 0.7,
     loads: [{name: dead, kind: permanent, V: 1150}, {name: offices, kind: variable, category: B, V: 400}]}
  - {id: D3, type: footing, profile: east, position: [18, 12], width: 2.4, length: 2.4, depth: 1.2, thickness: 0.7,
     loads: [{name: dead, kind: permanent, V: 1150}, {name: offices, kind: variable, category: B, V: 400}]}
  - {id: D4, type: footing, profile: east, position: [18, 18], width: 2.4, length: 2.4, depth: 1.2, thickness: 0.7,
     loads: [{name: dead, kind: permanent, V: 1150}, {name: offices, kind: variable, category: B, V: 400}]}
  - {id: D5, type: footing, profile: east, position: [18, 24], width: 2.0, length: 2.0, depth: 1.2, thickness: 0.7,
     loads: [{name: dead, kind: permanent, V: 750}, {name: offices, kind: variable, category: B, V: 220}]}

  - {id: E1, type: footing, profile: east, position: [24, 0], width: 2.0, length: 2.0, depth: 1.2, thickness: 0.7,
     loads: [{name: dead, kind: permanent, V: 750}, {name: offices, kind: variable, category: B, V: 220}]}
  - {id: E2, type: footing, profile: east, position: [24, 6], width: 2.4, length: 2.4, depth: 1.2, thickness: 0.7,
     loads: [{name: dead, kind: permanent, V: 1150}, {name: offices, kind: variable, category: B, V: 400}]}
  - {id: E3, type: footing, profile: east, position: [24, 12], width: 2.4, length: 2.4, depth: 1.2, thickness: 0.7,
     loads: [{name: dead, kind: permanent, V: 1150}, {name: offices, kind: variable, category: B, V: 400}]}
  - {id: E4, type: footing, profile: east, position: [24, 18], width: 2.4, length: 2.4, depth: 1.2, thickness: 0.7,
     loads: [{name: dead, kind: permanent, V: 1150}, {name: offices, kind: variable, category: B, V: 400}]}
  - {id: E5, type: footing, profile: east, position: [24, 24], width: 2.0, length: 2.0, depth: 1.2, thickness: 0.7,
     loads: [{name: dead, kind: permanent, V: 750}, {name: offices, kind: variable, category: B, V: 220}]}

  - {id: F1, type: footing, profile: east, position: [30, 0], width: 1.6, length: 1.6, depth: 1.2, thickness: 0.7,
     loads: [{name: dead, kind: permanent, V: 450, M_width: -40}, {name: offices, kind: variable, category: B, V: 120}]}
  - {id: F2, type: footing, profile: east, position: [30, 6], width: 2.0, length: 2.0, depth: 1.2, thickness: 0.7,
     loads: [{name: dead, kind: permanent, V: 750, M_width: -40}, {name: offices, kind: variable, category: B, V: 220}]}
  - {id: F3, type: footing, profile: east, position: [30, 12], width: 2.0, length: 2.0, depth: 1.2, thickness: 0.7,
     loads: [{name: dead, kind: permanent, V: 750, M_width: -40}, {name: offices, kind: variable, category: B, V: 220}],
     settlement: {time: 1 year}}
  - {id: F4, type: footing, profile: east, position: [30, 18], width: 2.0, length: 2.0, depth: 1.2, thickness: 0.7,
     loads: [{name: dead, kind: permanent, V: 750, M_width: -40}, {name: offices, kind: variable, category: B, V: 220}]}
  - {id: F5, type: footing, profile: east, position: [30, 24], width: 1.6, length: 1.6, depth: 1.2, thickness: 0.7,
     loads: [{name: dead, kind: permanent, V: 450, M_width: -40}, {name: offices, kind: variable, category: B, V: 120}]}
