values:
  wall:
    passive_method: {value: pregl, clause: DIN 4085}
    minimum_phi: {value: 40, clause: DIN 4085}
    heave:
      forms: {value: seepage_force, clause: DIN 1054}
      favourable: {value: 1.45, clause: DIN 1054 Table A 2.1, unconfirmed: true}
      unfavourable: {value: 1.9, clause: DIN 1054 Table A 2.1, unconfirmed: true}

  situations:
    accidental:
      wall:
        heave: {favourable: 1.25, unfavourable: 1.45, clause: DIN 1054 Table A 2.1, unconfirmed: true}
