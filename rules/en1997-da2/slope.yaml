values:
  slope:
    # A factor on the weight would raise the friction as much as the load, and leave a slope of sand with only the
    # resistance factor as its margin. So the factor goes on the effect.
    friction_from: {value: characteristic_weights, clause: EN 1997-1 2.4.7.3.4.3, unconfirmed: true}
