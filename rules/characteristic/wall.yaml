values:
  wall:
    overdig: {share: 0, most: 0, clause: geocheck default}
