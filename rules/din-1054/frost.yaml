values:
  frost:
    depth:
      least: {value: 0.8, clause: DIN 1054}
      # A soil's class alone is not taken as proof that a shallower base is safe.
      waived_on_F1: {value: false, clause: geocheck default}
