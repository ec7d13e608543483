required:
  footing: [frost.depth]
  pavement: [frost.pavement]

glossary:
  frost.classes.F1: Groups that are not susceptible to frost
  frost.classes.F2: Groups that are a little or moderately susceptible
  frost.classes.F3: Groups that are strongly susceptible
  frost.footnote.groups: Groups that are F1 if they have few fines
  frost.footnote.uniform: Uniformity up to which F1 allows most fines, and those fines in per cent
  frost.footnote.graded: Uniformity from which F1 allows least fines, and those fines in per cent
  frost.casagrande.size: Grain size of Casagrande's criterion, mm
  frost.casagrande.uniform: Uniformity up to which Casagrande allows most, and that share in per cent
  frost.casagrande.graded: Uniformity from which Casagrande allows least, and that share in per cent
  frost.ohde.safe_above: Effective grain size above which a soil is frost-safe, mm
  frost.depth.least: Least founding depth against frost, m
  frost.depth.waived_on_F1: Ground that is F1 to the frost depth excuses a shallower base
  frost.ground.conductivity: Thermal conductivity of frozen ground, W/(m·K)
  frost.ground.latent_heat: Latent heat of the water in the ground, J/m³
  frost.ground.heat_capacity: Heat capacity of unfrozen ground, J/(m³·K)
  frost.layer_fines.delivered: Most fines in a frost protection layer as delivered, per cent
  frost.layer_fines.placed: Most fines in a frost protection layer as placed, per cent
  frost.pavement.national_least: Least thickness over susceptible soil in national practice, m
  traffic.heavy: Load classes of heavy traffic
  traffic.medium: Load classes of medium traffic
  traffic.light: Load classes of light traffic
  base.F2.heavy: Starting thickness on F2 under heavy traffic, cm
  base.F2.medium: Starting thickness on F2 under medium traffic, cm
  base.F2.light: Starting thickness on F2 under light traffic, cm
  base.F3.heavy: Starting thickness on F3 under heavy traffic, cm
  base.F3.medium: Starting thickness on F3 under medium traffic, cm
  base.F3.light: Starting thickness on F3 under light traffic, cm
  zone.I: Addition in frost zone I, cm
  zone.II: Addition in frost zone II, cm
  zone.III: Addition in frost zone III, cm
  exposure.favourable: Addition between closed frontages, cm
  exposure.normal: Addition in an ordinary local climate, cm
  exposure.unfavourable: Addition on a north slope or a ridge, cm
  water.low: Addition with no water near the formation, cm
  water.high: Addition with water within 1.5 m of the formation, cm
  alignment.cutting: Addition in a cutting, cm
  alignment.level: Addition at ground level or on up to 2 m of fill, cm
  alignment.embankment: Addition on more than 2 m of fill, cm
  drainage.ditches: Addition with drainage by ditches, cm
  drainage.piped: Addition with piped drainage, cm

values:
  frost:
    classes:
      clause: ZTV E-StB
      F1: [GW, GI, GE, SW, SI, SE]
      F2: [TA, OT, OH, OK, ST, GT, SU, GU]
      F3: [TL, TM, UL, UM, UA, OU, "ST*", "GT*", "SU*", "GU*"]
    footnote:
      clause: ZTV E-StB
      groups: [ST, GT, SU, GU]
      uniform: [6, 15]
      graded: [15, 5]
    casagrande:
      clause: A. Casagrande
      size: 0.02
      uniform: {value: [5, 10], unconfirmed: true}
      graded: {value: [15, 3], unconfirmed: true}
    ohde:
      safe_above: {value: 0.045, clause: Ohde}

    depth:
      least: {value: null, clause: EN 1997-1 6.4}
      waived_on_F1: {value: true, clause: EN 1997-1 6.4, unconfirmed: true}
    ground: {conductivity: 2.5, latent_heat: 150.0e+6, heat_capacity: 3.0e+6, clause: ISO 13793, unconfirmed: true}

    layer_fines: {delivered: 5, placed: 7, clause: German road practice}
    pavement:
      national_least: {value: null, clause: geocheck default}
      traffic:
        clause: RStO 12 Table 6
        heavy: [Bk100, Bk32, Bk10]
        medium: [Bk3.2, Bk1.8, Bk1.0]
        light: [Bk0.3]
      base:
        clause: RStO 12 Table 6
        unconfirmed: true
        F2: {heavy: 55, medium: 50, light: 40}
        F3: {heavy: 65, medium: 60, light: 50}
      clause: RStO 12 Table 7
      zone: {I: 0, II: 5, III: 15, unconfirmed: true}
      exposure: {favourable: -5, normal: 0, unfavourable: {value: 5, unconfirmed: true}}
      water: {low: 0, high: 5}
      alignment:
        cutting: {value: 5, unconfirmed: true}
        level: 0
        embankment: {value: -5, unconfirmed: true}
      drainage: {ditches: 0, piped: -5}
