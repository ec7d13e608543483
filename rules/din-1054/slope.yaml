values:
  slope:
    passive_exit: {value: true, clause: DIN 4084}
