format: 1
shift: 11 Hz
carriers: {1700-1: 1701.5 Hz}
codes: {L6: 22.4 Hz}
