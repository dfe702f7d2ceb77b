from hypothesis import strategies as st

from crossline.drivers.link.frame import ATO_STATES, DIRECTIONS, MODES, LinkFrame, encode


def ctcs(sequence=1, **fields):
    return encode(LinkFrame("ctcs_to_cbtc", sequence, **{"mode": "FS"} | fields))


def cbtc(sequence=1, **fields):
    return encode(LinkFrame("cbtc_to_ctcs", sequence, **{"mode": "CM"} | fields))


speeds = st.none() | st.integers(0, 65534).map(lambda raw: raw / 100)
frames = st.sampled_from(list(DIRECTIONS.values())).flatmap(
    lambda way: st.builds(
        LinkFrame,
        direction=st.just(way),
        sequence=st.integers(1, 255),
        mode=st.sampled_from(list(MODES[way].values())),
        switch_command=st.booleans(),
        switch_ack=st.booleans(),
        reference_balise=st.integers(0, 2**32 - 1),
        switch_position_m=st.none() | st.integers(0, 2**32 - 2).map(lambda raw: raw / 10),
        switch_limit_kmh=speeds,
        ato_state=st.sampled_from(list(ATO_STATES.values())),
        ato_traction_pct=st.integers(0, 32767).map(lambda raw: raw * 100 / 16384),
        ato_brake_pct=st.integers(0, 16384).map(lambda raw: raw * 100 / 16384),
        atp_speed_kmh=speeds,
        ato_speed_kmh=speeds,
        train_number=st.integers(0, 2**32 - 1),
        driver_number=st.integers(0, 2**64 - 1),
        healthy=st.booleans(),
        text=st.integers(0, 255),
    )
)
