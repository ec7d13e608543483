# A road cutting, a nailed face, a reservoir dam and a trench.
format: 1
project:
  title: Bypass earthworks
  number: 2026-114
  revision: A
standard: din-1054

soils:
  sand: {gamma: 18.5, gamma_sat: 20.5, phi: 35, group: SW}
  boulder clay: {gamma: 21, phi: 29, c: 12, cu: 110}
  laminated clay: {gamma: 19, phi: 21, c: 4, cu: 75}
  marl: {gamma: 22, phi: 32, c: 30, cu: 250}
  dam fill: {gamma: 20, gamma_sat: 21, phi: 32, c: 8, cu: 70}

elements:
  - id: Cutting
    type: slope
    description: A cutting with a berm, above a thin seam of laminated clay
    surface: [[-15, 100], [0, 100], [10, 105], [13, 105], [24, 110], [50, 110]]
    layers:
      - {soil: sand}
      - {soil: boulder clay, top: [[-15, 106], [50, 107.5]]}
      - {soil: laminated clay, top: [[-15, 98.2], [50, 100.2]]}
      - {soil: marl, top: [[-15, 97.6], [50, 99.6]]}
    base: 92
    water_table: [[-15, 99.5], [0, 99.5], [24, 104], [50, 105]]
    search: {least_depth: 1}
    surcharges:
      - {name: traffic, kind: variable, q: 20, from: 27, to: 37}

  - id: Nailed face
    type: slope
    description: A face at 70 degrees, held by four rows of nails
    surface: [[-12, 0], [0, 0], [2.55, 7], [25, 7]]
    layers:
      - {soil: boulder clay}
    lenses:
      - {soil: sand, outline: [[5, 3.4], [9, 4.2], [15, 3.6], [10, 2.4]]}
    base: -6
    tension_crack: {depth: 1.2, water_height: 0.4}
    line_loads:
      - {name: noise barrier, kind: permanent, V: 25, at: 4.5, width: 1}
    reinforcement:
      - {kind: nail, head: [0.36, 1.0], tip: [7.1, -0.8], strength: 160, bond: 28, head_strength: 90, spacing: 1.5}
      - {kind: nail, head: [0.95, 2.6], tip: [7.7, 0.8], strength: 160, bond: 28, head_strength: 90, spacing: 1.5}
      - {kind: nail, head: [1.53, 4.2], tip: [8.3, 2.4], strength: 160, bond: 28, head_strength: 90, spacing: 1.5}
      - {kind: nail, head: [2.11, 5.8], tip: [8.9, 4.0], strength: 160, bond: 28, head_strength: 90, spacing: 1.5}
    method: spencer

  - id: Dam
    type: slope
    description: A reservoir dam, full and just after emptying
    surface: [[-20, 0], [0, 0], [24, 8], [29, 8], [47, 0], [65, 0]]
    layers:
      - {soil: dam fill}
      - {soil: marl, top: [[-20, 0], [65, 0]]}
    base: -6
    water_table: [[-20, 6.5], [19.5, 6.5], [30, 3.8], [43, 0], [65, -0.5]]
    drawdown_to: 1.5

  - id: Trench
    type: slope
    description: A drainage trench with sloped sides
    situation: transient
    surface: [[-10, 3], [-2.6, 3], [-0.6, 0], [0.6, 0], [2.6, 3], [10, 3]]
    layers:
      - {soil: boulder clay}
    base: -4
    surcharges:
      - {name: pipes, kind: variable, q: 10, from: 3.6, to: 7}
    excavation: {ground: stiff, plant_weight: 24 t, plant_distance: 2}
