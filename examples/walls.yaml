# One wall of each kind. Run: geocheck check examples/walls.yaml --report walls.pdf
format: 1
project:
  title: Retaining walls at the loading yard
  client: The yard's owner
  designer: Geotechnical designer
standard: din-1054

soils:
  fill: {description: Compacted gravel fill, group: GW, gamma: 19, gamma_sat: 21, phi: 35, Es: 80 MPa}
  sand: {description: Medium dense sand, group: SE, gamma: 18, gamma_sat: 20, phi: 32.5, Es: 50 MPa}
  gravel: {description: Dense gravel, group: GI, gamma: 20, gamma_sat: 22, phi: 37.5, Es: 120 MPa}

# Depths are below the top of the wall.
profiles:
  ramp:
    water_depth: 6.5
    layers: [{soil: sand, bottom: 7}, {soil: gravel, bottom: 20}]
  garden:
    layers: [{soil: sand, bottom: 15}]
  pit:
    water_depth: 3
    layers: [{soil: sand, bottom: 30}]

elements:
  - id: W1
    type: cantilever_wall
    description: L-wall beside the ramp
    profile: ramp
    backfill: fill
    height: 5
    base: {width: 3.6, thickness: 0.5, toe: 0.8}
    stem: {top: 0.3, bottom: 0.5}
    embedment: 1.2
    compaction: light
    surcharges:
      - {name: traffic, kind: variable, q: 10}
    loads:
      - {name: railing, kind: variable, H: 1, M: 1.1}

  - id: W2
    type: gravity_wall
    description: Mass concrete wall under a bank
    profile: garden
    outline: [[0, 0], [2.3, 0], [2.3, 1], [1.5, 3.5], [0.8, 3.5], [0.3, 0.8], [0, 0.8]]
    unit_weight: 23
    embedment: 1
    surface: [[1, 0], [4, 1]]
    surcharges:
      - {name: footpath, kind: variable, q: 5, from: 4, to: 6.5}

  - id: W3
    type: embedded_wall
    description: Anchored sheet pile wall of the pump pit
    situation: transient
    profile: pit
    height: 6
    embedment: 5
    props:
      - {depth: 1.2, inclination: 20, length: 11}
    section: {modulus: 1800 cm³/m, yield_strength: 240 MPa}
    weight: 1.1
    toe_resistance: 120
    surcharges:
      - {name: site traffic, kind: variable, q: 10}
      - {name: crane track, kind: variable, q: 30, from: 1.5, to: 3}
