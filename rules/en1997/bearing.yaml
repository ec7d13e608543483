values:
  bearing:
    sliding:
      phi_cap: {value: 30, clause: geocheck default}
