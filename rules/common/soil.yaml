required:
  tested_soil: [soil.supported]
  plate_load_test: [soil.plate_load]
  compaction_test: [soil.compaction]

glossary:
  classification.coarse_up_to: Fines up to which a soil is coarse-grained, per cent
  classification.starred_above: Fines above which a mixed soil has a high share of them, per cent
  classification.gravel_size: Size above which a grain is gravel, mm
  classification.gravel_above: Gravel above which a soil is a gravel, per cent
  classification.uniform_below: Uniformity below which a coarse soil is narrowly graded
  classification.well_graded_curvature: Curvature of a well graded soil
  classification.a_line.slope: Slope of the A-line
  classification.a_line.origin: Liquid limit at the foot of the A-line, per cent
  classification.silt_below: Plasticity index below which fines are silt, per cent
  classification.clay_from: Plasticity index from which fines above the A-line are clay, per cent
  classification.medium_from: Liquid limit from which plasticity is medium, per cent
  classification.high_above: Liquid limit above which plasticity is high, per cent
  classification.organic.coarse_above: Loss on ignition above which a coarse or mixed soil is organic, per cent
  classification.organic.fine_above: Loss on ignition above which a fine soil is organic, per cent
  classification.organic.peat_above: Loss on ignition above which a soil is peat or mud, per cent
  uscs.fines_size: USCS, largest grain that counts as fines, mm
  uscs.gravel_size: USCS, size above which a grain is gravel, mm
  uscs.fine_from: USCS, fines from which a soil is fine-grained, per cent
  uscs.dual: USCS, fines between which a coarse soil has two symbols, per cent
  uscs.high_from: USCS, liquid limit from which plasticity is high, per cent
  uscs.silty_clay_up_to: USCS, plasticity index up to which a clay is silty, per cent
  uscs.well_graded_from.G: USCS, least uniformity of a well graded gravel
  uscs.well_graded_from.S: USCS, least uniformity of a well graded sand
  soil.classes.consistency: Consistency index from which a soil is very soft, soft, stiff, semi-solid
  soil.classes.uniformity: Uniformity from which a soil is non-uniform, and above which it is very much so
  soil.classes.D: Relative density D above which a soil is medium dense, dense, very dense
  soil.classes.I_D: Density index above which a soil is medium dense, dense
  soil.classes.permeability: Permeability from which it is low, medium, high, very high, m/s
  soil.least_points.proctor: Least number of points in a Proctor test
  soil.least_points.shear: Least number of specimens for a shear line
  soil.statistics.least_tests: Least number of tests for a characteristic value
  soil.statistics.confidence: Confidence of a characteristic value
  soil.statistics.estimate: Characteristic value, unless the soil chooses
  soil.Es_range: Stresses between which Es is compared with tests, unless the soil gives them, kPa
  soil.poisson: Poisson's ratio for converting an oedometer modulus
  soil.phi_credible: Friction angle above which a shear test gives no result, degrees
  soil.compaction_credible: Degree of compaction above which a reading is doubted, per cent
  soil.unconfined_strain_max: Strain at which an unconfined test ends, per cent
  soil.plate_load.ratio_waived_from: Share of the required Ev2 from which Ev1 may excuse a high ratio
  soil.plate_load.subgrade_reaction: Plate diameter in m, and settlement in mm, for the modulus of subgrade reaction
  formation.Ev2_min: Least Ev2 on the formation, kPa
  frost_layer.Ev2_min: Least Ev2 on the frost protection layer, kPa
  frost_layer_light.Ev2_min: Least Ev2 on the frost protection layer under light traffic, kPa
  coarse_fill.Ev2_min: Least Ev2 on coarse fill, kPa
  formation.ratio_max: Greatest Ev2 over Ev1 on the formation
  frost_layer.ratio_max: Greatest Ev2 over Ev1 on the frost protection layer
  frost_layer_light.ratio_max: Greatest Ev2 over Ev1 on the frost protection layer under light traffic
  coarse_fill.ratio_max: Greatest Ev2 over Ev1 on coarse fill
  soil.ohde.unmeasured_max: Most of a soil beyond the ends of its curve for an effective grain size, per cent
  soil.ohde.roughness: Roughness of grains, from rounded to angular
  soil.ohde.seal: Ratio of the index water contents from which a seal is usable, and above which it is good
  soil.ohde.cohesion_share: Cohesion of a clay over its preload
  soil.plausible.margin: Share by which a value may lie outside its usual range
  soil.plausible.scatter: Share by which measured values may disagree
  soil.plausible.stiffer: Multiple of the highest usual modulus above which a measured one is doubted
  soil.plausible.rho_s: Usual grain density, g/cm³
  soil.plausible.u_line: Slope and foot of the line above which no soil is known to plot
  soil.usual.kinds: Kinds of soil that have usual values
  usual.gravel.groups: Groups that count as gravel
  usual.gravel.gamma: Usual unit weight of gravel, kN/m³
  usual.gravel.phi: Usual friction angle of gravel, degrees
  usual.gravel.c: Usual cohesion of gravel, kPa
  usual.gravel.Es: Usual constrained modulus of gravel, kPa
  usual.sand.groups: Groups that count as sand
  usual.sand.gamma: Usual unit weight of sand, kN/m³
  usual.sand.phi: Usual friction angle of sand, degrees
  usual.sand.c: Usual cohesion of sand, kPa
  usual.sand.Es: Usual constrained modulus of sand, kPa
  usual.sand.v: Usual value of Ohde's v in sand
  usual.sand.w: Usual value of Ohde's w in sand
  usual.loam.groups: Groups that count as loam
  usual.loam.gamma: Usual unit weight of loam, kN/m³
  usual.loam.phi: Usual friction angle of loam, degrees
  usual.loam.c: Usual cohesion of loam, kPa
  usual.loam.Es: Usual constrained modulus of loam, kPa
  usual.silt.groups: Groups that count as silt
  usual.silt.gamma: Usual unit weight of silt, kN/m³
  usual.silt.phi: Usual friction angle of silt, degrees
  usual.silt.c: Usual cohesion of silt, kPa
  usual.silt.cu: Usual undrained strength of silt, kPa
  usual.silt.Es: Usual constrained modulus of silt, kPa
  usual.silt.v: Usual value of Ohde's v in silt
  usual.silt.w: Usual value of Ohde's w in silt
  usual.clay.groups: Groups that count as clay
  usual.clay.gamma: Usual unit weight of clay, kN/m³
  usual.clay.phi: Usual friction angle of clay, degrees
  usual.clay.c: Usual cohesion of clay, kPa
  usual.clay.cu: Usual undrained strength of clay, kPa
  usual.clay.Es: Usual constrained modulus of clay, kPa
  usual.clay.v: Usual value of Ohde's v in clay
  usual.clay.w: Usual value of Ohde's w in clay
  usual.organic.groups: Groups that count as organic soil
  usual.organic.gamma: Usual unit weight of organic soil, kN/m³
  usual.organic.phi: Usual friction angle of organic soil, degrees
  usual.organic.Es: Usual constrained modulus of organic soil, kPa
  usual.organic.v: Usual value of Ohde's v in organic soil
  usual.organic.w: Usual value of Ohde's w in organic soil

values:
  # The size of fines, and the share above which a soil is fine-grained, are under `cohesive`.
  classification:
    clause: DIN 18196
    coarse_up_to: 5
    starred_above: 15
    gravel_size: 2
    gravel_above: 40
    uniform_below: 6
    well_graded_curvature: [1, 3]
    a_line: {slope: 0.73, origin: 20}
    silt_below: {value: 4, unconfirmed: true}
    clay_from: {value: 7, unconfirmed: true}
    medium_from: 35
    high_above: 50
    organic: {coarse_above: 3, fine_above: 5, peat_above: 30, clause: geocheck default, unconfirmed: true}

  uscs:
    clause: ASTM D2487
    unconfirmed: true
    fines_size: 0.075
    gravel_size: 4.75
    fine_from: 50
    dual: [5, 12]
    high_from: 50
    silty_clay_up_to: 7
    well_graded_from: {G: 4, S: 6}

  soil:
    classes:
      clause: &hanses Hanses, Geotechnik 1
      consistency: [0, 0.5, 0.75, 1]
      uniformity: [5, 15]
      D: [0.3, 0.5, 0.7]
      I_D: [0.33, 0.67]
      permeability: [1.0e-8, 1.0e-6, 1.0e-4, 1.0e-2]
    least_points: {proctor: 5, shear: 3, clause: *hanses}
    statistics:
      least_tests: {value: 3, clause: EN 1990 Table D1}
      confidence: {value: 0.95, clause: EN 1997-1 2.4.5.2}
      estimate: {value: mean, one_of: [mean, fractile], clause: EN 1997-1 2.4.5.2}
    Es_range: {value: [100, 200], clause: geocheck default}
    poisson: {value: 0.3, clause: *hanses}
    phi_credible: {value: 55, clause: geocheck default}
    compaction_credible: {value: 110, clause: geocheck default}
    unconfined_strain_max: {value: 15, clause: geocheck default}
    plate_load:
      ratio_waived_from: {value: 0.6, clause: ZTV E-StB, unconfirmed: true}
      subgrade_reaction: {value: [0.762, 1.25], clause: DIN 18134}
      layers:
        formation: {Ev2_min: 45000, ratio_max: null, clause: RStO 12}
        frost_layer: {Ev2_min: 120000, ratio_max: 2.2, clause: RStO 12, unconfirmed: true}
        frost_layer_light: {Ev2_min: 100000, ratio_max: 2.2, clause: RStO 12, unconfirmed: true}
        coarse_fill: {Ev2_min: null, ratio_max: 2.3, clause: *hanses}
    ohde:
      clause: Ohde
      unmeasured_max: {value: 5, clause: geocheck default}
      roughness: [1.2, 3.5]
      seal: [1.8, 2.5]
      cohesion_share: [0.03, 0.05]
    plausible:
      clause: geocheck default
      margin: 0.1
      scatter: 0.02
      stiffer: 10
      rho_s: {value: [2.65, 2.72], clause: *hanses}
      u_line: {value: [0.9, 8], clause: ASTM D2487, unconfirmed: true}
    # Each range spans those of both books. Leaving cohesion out is always usual.
    usual:
      clause: Hanses; Beyer
      kinds: {value: [gravel, sand, loam, silt, clay, organic], clause: geocheck default}
      gravel:
        groups: {value: [GE, GW, GI, GU, GT], clause: geocheck default}
        gamma: [18, 24]
        phi: [30, 37.5]
        c: {value: [0, 0], clause: geocheck default}
        Es: [75000, 150000]
      sand:
        groups: {value: [SE, SW, SI, SU, ST], clause: geocheck default}
        gamma: [14, 23]
        phi: [30, 35]
        c: {value: [0, 0], clause: geocheck default}
        Es: [40000, 80000]
        v: {value: [100, 750], clause: Ohde}
        w: {value: [0.55, 0.7], clause: Ohde}
      loam:
        # From the lower of silt and sandy loam to the higher of sand.
        clause: geocheck default
        groups: {value: ["GU*", "GT*", "SU*", "ST*"], clause: geocheck default}
        gamma: [18, 24]
        phi: [22, 35]
        c: [0, 10]
        Es: [3000, 80000]
      silt:
        groups: {value: [UL, UM, UA], clause: geocheck default}
        gamma: {value: [18, 23], clause: geocheck default}
        phi: [22.5, 27.5]
        c: [0, 10]
        cu: [15, 60]
        Es: [3000, 10000]
        v: {value: [20, 80], clause: Ohde}
        w: {value: [0.8, 0.95], clause: Ohde}
      clay:
        groups: {value: [TL, TM, TA], clause: geocheck default}
        gamma: [15, 22]
        phi: [11.5, 22.5]
        c: [0, 25]
        cu: [15, 75]
        Es: [2000, 6000]
        v: {value: [5, 20], clause: Ohde}
        w: {value: [0.85, 1], clause: Ohde}
      organic:
        groups: {value: [OU, OT, HN, HZ, F], clause: geocheck default}
        gamma: {value: [10, 18], clause: geocheck default}
        phi: {value: [5, 25], clause: geocheck default}
        Es: {value: [200, 5000], clause: geocheck default}
        v: {value: [3, 15], clause: Ohde}
        w: {value: [0.85, 1], clause: Ohde}
