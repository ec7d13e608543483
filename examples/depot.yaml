# An invented project: the footings of a steel-framed depot.
format: 1

project:
  title: Maintenance depot, foundations
  number: 2417-GDR-01
  revision: B
  client: The depot's operator
  designer: The geotechnical designer
  site: >
    A level former goods yard of 90 m by 60 m. No building stands within 25 m of the new hall, and no slope or
    watercourse lies near it. This project is invented, as an example.
  ground: >
    Two boreholes reached 20 m. BH1, under the hall, found medium dense sand to the full depth. BH2, under the
    workshop and the silo, found 3.2 m of the same sand over stiff glacial clay. The water levels used are 0.5 m above
    the highest that were read in the standpipes over one winter.
  structure: >
    A single-storey steel portal frame of 24 m span on pad footings, a masonry workshop on strip footings, and a
    sand silo on a circular base. The loads are the structural engineer's characteristic reactions.
  assumptions: >
    Footings are cast in place on undisturbed sand. The ground beside them is not dug below its present level during
    the life of the building. Geotechnical category 2.
  supervision: >
    A geotechnical engineer inspects every formation before it is blinded. Loose, soft or made ground is dug out and
    replaced with lean concrete.
  monitoring: >
    The silo's base is levelled at four points before its first filling, when first full, and after one year.

standard: uk-na

soils:
  sand: {description: Medium dense sand, group: SE, gamma: 18, gamma_sat: 20, phi: 34, phi_cv: 31, Es: 50 MPa}
  clay: {description: Stiff glacial clay, group: TL, gamma: 21, phi: 28, c: 8, cu: 120, Es: 25 MPa}

profiles:
  BH1:
    water_depth: 2.0
    layers:
      - {soil: sand, bottom: 20}
  BH2:
    water_depth: 2.5
    layers:
      - {soil: sand, bottom: 3.2}
      - {soil: clay, bottom: 20}

elements:
  - id: F1
    type: footing
    description: Portal frame column
    profile: BH1
    width: 2.4
    length: 2.0
    depth: 1.2
    thickness: 0.7
    loads:
      - {name: dead, kind: permanent, V: 380, H_width: 35, M_width: 40}
      - {name: snow, kind: variable, category: snow, V: 140, H_width: 22, M_width: 25}
      - {name: wind from west, kind: variable, category: wind, exclusive: wind, V: -60, H_width: 38, M_width: 55}
      - {name: wind from east, kind: variable, category: wind, exclusive: wind, V: -25, H_width: -45, M_width: -60}

  - id: F2
    type: footing
    description: Workshop wall
    profile: BH2
    shape: strip
    width: 80 cm
    depth: 0.9
    thickness: 0.4
    loads:
      - {name: dead, kind: permanent, V: 95}
      - {name: storage, kind: variable, category: E, V: 35}

  - id: F3
    type: footing
    description: Sand silo
    profile: BH2
    shape: circle
    width: 3.6
    depth: 1.2
    thickness: 0.9
    loads:
      - {name: silo, kind: permanent, V: 250}
      - {name: contents, kind: variable, category: E, V: 1500}
      - {name: wind, kind: variable, category: wind, H_width: 45, M_width: 290}
