values:
  frost:
    depth:
      least: {value: 0.45, clause: UK practice}
    pavement:
      national_least: {value: 0.45, clause: UK practice, unconfirmed: true}
