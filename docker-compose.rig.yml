# For a rig's PC: only a worker, with the PC's buses, against the lab's database.
#   docker compose -f docker-compose.yml -f docker-compose.rig.yml up --build --detach
# See docs/operations.md for what .env must hold.
services:
  database:
    profiles: [server]
  service:
    profiles: [server]
  emulator:
    profiles: [server]

  worker:
    command: [crossline, worker, --rig, "/rig/${CROSSLINE_RIG:?the rig's file name}"]
    environment:
      CROSSLINE_DATABASE_URL: ${CROSSLINE_DATABASE_URL:?set it in .env}
      CROSSLINE_LOCKS: /run/lock
    # SocketCAN, the train's network and its multicast are the PC's own interfaces.
    network_mode: host
    # With the PC's name and locks, commands outside the container meet the same cabinet.
    uts: host
    volumes:
      - ${CROSSLINE_RIG_FOLDER:?the folder of the rig's file}:/rig:ro
      - /run/lock:/run/lock
      - /dev:/dev # so that an adapter that is plugged in again is found
    device_cgroup_rules:
      - c 4:* rw # ttyS
      - c 166:* rw # ttyACM
      - c 188:* rw # ttyUSB
    group_add: ["${CROSSLINE_SERIAL_GROUP:-20}"]
    ulimits:
      rtprio: 10 # real-time priority for the scan
    depends_on:
      database: {condition: service_healthy, required: false}
      emulator: {condition: service_healthy, required: false}
    healthcheck:
      test: [CMD, crossline, worker, --rig, "/rig/${CROSSLINE_RIG}", --health]
