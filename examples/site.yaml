# An invented project with invented readings: a whole site, which uses every plugin.
format: 1

project:
  title: Hillside workshop, geotechnical design
  number: 2452-GDR-01
  revision: B
  client: The site's owner
  designer: The geotechnical designer
  site: >
    A terrace cut into a gentle hillside, for a workshop and its yard. A cutting bounds it to the north, a retaining
    wall to the east, and a sheet pile wall holds the loading dock. This project is invented, as an example.
  ground: >
    Boreholes found medium dense sand over stiff boulder clay, on rock. Three samples of the sand were tested; the
    clay's values are from the site investigation report. The water levels used are 0.5 m above the highest that were
    read in the standpipes over one winter.
  structure: >
    A steel portal frame on pad footings, with a stockpile beside it. The loads are the structural engineer's
    characteristic reactions.
  assumptions: >
    Footings are cast in place on undisturbed sand. The retaining wall is drained and backfilled with the site's sand.
    Geotechnical category 2.
  supervision: >
    A geotechnical engineer inspects every formation and the face of the cutting. The yard's frost protection layer is
    accepted by plate load tests.
  monitoring: >
    The columns and the heads of both walls are surveyed on completion, and again after one year.

standard: din-1054

site: {freezing_index: 250 °C·days, mean_temperature: 9}

soils:
  sand:
    description: Medium dense sand
    group: SE
    gamma: 18
    gamma_sat: 20
    phi: 32.5
    Es: 50 MPa
    samples:
      - id: S1
        depth: 1.0
        grading: [[0.063, 2], [0.125, 9], [0.25, 38], [0.5, 79], [1, 94], [2, 99], [4, 100]]
        shear_box: [{sigma: 50, tau: 35}, {sigma: 100, tau: 69}, {sigma: 200, tau: 138}]
      - id: S2
        depth: 2.5
        grading: [[0.063, 3], [0.125, 7], [0.25, 27], [0.5, 66], [1, 88], [2, 96], [4, 100]]
        reported: [{phi: 35}]
      - id: S3
        depth: 4.0
        reported: [{phi: 34}]
  clay:
    description: Stiff boulder clay
    gamma: 21
    phi: 28
    c: 10
    cu: 120
    Es: 20 MPa
    cv: 4 m²/year
    grading: [[0.002, 22], [0.02, 45], [0.063, 61], [0.5, 84], [2, 93], [16, 100]]
    wL: 33
    wP: 15
    w: 17

profiles:
  Workshop:
    water_depth: 3
    rigid_base: true
    layers: [{soil: sand, bottom: 5}, {soil: clay, bottom: 14}]
  East:
    water_depth: 7
    rigid_base: true
    layers: [{soil: sand, bottom: 18}]

elements:
  - id: F1
    type: footing
    description: Outer column
    profile: Workshop
    position: [0, 0]
    width: 2.2
    length: 1.8
    depth: 1.2
    thickness: 0.7
    loads:
      - {name: dead, kind: permanent, V: 520, H_width: 35, M_width: 40}
      - {name: snow, kind: variable, category: snow, V: 180, H_width: 22, M_width: 25}
      - {name: wind, kind: variable, category: wind, V: -60, H_width: 38, M_width: 55}

  - id: F2
    type: footing
    description: Crane column
    profile: Workshop
    position: [7, 0]
    width: 2.2
    length: 2.2
    depth: 1.2
    thickness: 0.7
    settlement: {limit: 25 mm, time: 2 years}
    loads:
      - {name: dead, kind: permanent, V: 950}
      - {name: crane, kind: variable, V: 450, H_length: 40, M_length: 120}

  - id: Stockpile
    type: area_load
    position: [16, 0]
    width: 10
    length: 14
    q: 50

  - id: W1
    type: cantilever_wall
    description: Retaining wall, east
    profile: East
    height: 4.2
    embedment: 1.2
    base: {width: 2.8, thickness: 0.45, toe: 0.6}
    stem: {top: 0.25, bottom: 0.4}
    surcharges:
      - {name: traffic, kind: variable, q: 10}

  - id: W2
    type: embedded_wall
    description: Loading dock
    profile: East
    height: 2.5
    embedment: 3.8
    weight: 1.1
    section: {modulus: 720 cm³, yield_strength: 240 MPa}
    surcharges:
      - {name: goods, kind: variable, q: 10}

  - id: Cutting
    type: slope
    description: North of the yard, where the sand thins out
    surface: [[-15, 0], [0, 0], [13, 7], [40, 8]]
    layers:
      - {soil: sand}
      - {soil: clay, top: [[-15, 7], [40, 7]]}
    base: -9
    water_table: [[-15, -0.8], [0, -0.8], [13, 2.5], [40, 4]]
    surcharges:
      - {name: farm track, kind: variable, q: 10, from: 15, to: 19}

  - id: Yard
    type: pavement
    subgrade: clay
    thickness: 70 cm
    load_class: Bk1.8
    frost_zone: 2
    exposure: normal
    high_water: true
    alignment: level
    drainage: piped

  - id: T1
    type: plate_load_test
    description: On the yard's frost protection layer
    layer: frost_layer
    diameter: 300 mm
    first: [[10, 0], [80, 0.36], [160, 0.67], [250, 0.98], [330, 1.22], [420, 1.46], [500, 1.66]]
    second: [[10, 0.92], [80, 1.09], [160, 1.25], [250, 1.4], [330, 1.52], [420, 1.63]]
