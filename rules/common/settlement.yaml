required:
  footing:
    - settlement.total
    - settlement.soft_layer
    - settlement.position
    - settlement.differential
    - settlement.tilt
    - settlement.along_strip
    - settlement.time

glossary:
  settlement.limit: Greatest settlement of a footing, m
  settlement.rotation_limit: Greatest relative rotation between footings
  settlement.tilt_limit: Greatest tilt of a footing
  settlement.overburden_share: Added stress at the limit depth, as a share of the effective overburden
  settlement.soft_divisor: A layer below the limit depth counts if it is this many times softer than the ground there
  settlement.point.side_share: Characteristic point, from the centre, as a share of the side
  settlement.point.radius_share: Characteristic point of a circle, as a share of the radius
  settlement.notable_relief: Relief by excavation above which reloading that is left out gets a warning, kPa
  settlement.rocking.circle: Coefficient in the tilt of a circle
  settlement.rocking.strip: Coefficient in the tilt of a strip
  settlement.observed.soft_below: Modulus below which a silt counts as soft, kPa
  observed.silt.groups: Groups that are compared with the bridges on soft silt
  observed.silt.base_pressures: Base pressures of the bridges on soft silt, kPa
  observed.silt.settlements: Settlements of the bridges on soft silt, mm
  observed.clay.groups: Groups that are compared with the bridges on clay, loess and loam
  observed.clay.base_pressures: Base pressures of the bridges on clay, loess and loam, kPa
  observed.clay.settlements: Settlements of the bridges on clay, loess and loam, mm
  observed.till.groups: Groups that are compared with the bridges on till and sandy clay
  observed.till.base_pressures: Base pressures of the bridges on till and sandy clay, kPa
  observed.till.settlements: Settlements of the bridges on till and sandy clay, mm
  observed.sand.groups: Groups that are compared with the bridges on sand and gravel
  observed.sand.base_pressures: Base pressures of the bridges on sand and gravel, kPa
  observed.sand.settlements: Settlements of the bridges on sand and gravel, mm

values:
  settlement:
    limit: {value: 0.05, between: [0.001, 1], clause: EN 1997-1 Annex H}
    rotation_limit: {value: 0.002, between: [0.00001, 0.05], clause: EN 1997-1 Annex H}
    # The tilt that begins to be visible. No standard sets it.
    tilt_limit: {value: 0.004, between: [0.00001, 0.05], clause: geocheck default, unconfirmed: true}
    overburden_share: {value: 0.2, between: [0.01, 0.5], clause: DIN 4019; EN 1997-1 6.6}
    soft_divisor: {value: 3, between: [1, 100], clause: geocheck default}
    point:
      clause: DIN 4019
      side_share: {value: 0.37, between: [0.1, 0.37]}
      radius_share: {value: 0.845, between: [0.1, 0.85], unconfirmed: true}
    notable_relief: {value: 50, clause: geocheck default}
    # Tilt is circle·M/(r³·E) and strip·M/(π·b²·E): a rigid base on an elastic half-space that keeps its volume.
    rocking: {circle: 0.5625, strip: 12, between: [0.1, 100], clause: DIN 4019, unconfirmed: true}
    # The ranges are Casagrande's. Which soil groups stand for his kinds of ground is our own choice.
    observed:
      clause: L. Casagrande, IABSE congress 1936
      soft_below: {value: 3000, clause: geocheck default}
      silt:
        groups: {value: [UL, UM, UA, OU], clause: geocheck default}
        base_pressures: [110, 200]
        settlements: [200, 1000]
      clay:
        groups: {value: [UL, UM, UA, TL, TM, TA], clause: geocheck default}
        base_pressures: [110, 260]
        settlements: [50, 200]
      till:
        groups: {value: [GU*, GT*, SU*, ST*], clause: geocheck default}
        base_pressures: [250, 400]
        settlements: [0, 20]
      sand:
        groups: {value: [GE, GW, GI, SE, SW, SI, GU, GT, SU, ST], clause: geocheck default}
        base_pressures: [150, 300]
        settlements: [0, 10]
