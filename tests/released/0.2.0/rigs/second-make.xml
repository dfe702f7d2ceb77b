<?xml version="1.0" encoding="UTF-8"?>
<!--
  The vehicle bus of the emulator's second make. Its status is packed into words, which
  second-make.yaml takes apart. Speeds are in cm/s and the position in cm. Times are in microseconds.
-->
<device host-name="crossline" type="bench">
  <bus-interface-list>
    <bus-interface network-id="1" name="vehicle">
      <pd-com-parameter timeout-value="500000" qos="5" ttl="64" marshall="on"/>
      <md-com-parameter protocol="UDP" retries="2" qos="3" ttl="64" marshall="on"/>
      <telegram name="a.tcms" com-id="4100" data-set-id="1002" type="source">
        <pd-parameter cycle="100000" timeout="500000"/>
      </telegram>
      <telegram name="a.ctcs" com-id="4101" data-set-id="1000" type="sink">
        <pd-parameter cycle="200000" timeout="800000"/>
      </telegram>
      <telegram name="a.cbtc" com-id="4102" data-set-id="1000" type="sink">
        <pd-parameter cycle="200000" timeout="800000"/>
      </telegram>
      <telegram name="a.ctcs.recorder" com-id="4111" data-set-id="1003">
        <md-parameter reply-timeout="500000"/>
      </telegram>
      <telegram name="a.cbtc.recorder" com-id="4112" data-set-id="1003">
        <md-parameter reply-timeout="500000"/>
      </telegram>
      <telegram name="b.tcms" com-id="4200" data-set-id="1002" type="source">
        <pd-parameter cycle="100000" timeout="500000"/>
      </telegram>
      <telegram name="b.ctcs" com-id="4201" data-set-id="1000" type="sink">
        <pd-parameter cycle="200000" timeout="800000"/>
      </telegram>
      <telegram name="b.cbtc" com-id="4202" data-set-id="1000" type="sink">
        <pd-parameter cycle="200000" timeout="800000"/>
      </telegram>
      <telegram name="b.ctcs.recorder" com-id="4211" data-set-id="1003">
        <md-parameter reply-timeout="500000"/>
      </telegram>
      <telegram name="b.cbtc.recorder" com-id="4212" data-set-id="1003">
        <md-parameter reply-timeout="500000"/>
      </telegram>
    </bus-interface>
  </bus-interface-list>

  <data-set-list>
    <data-set name="unit_status" id="1000">
      <element name="master" type="UINT8"/>
      <element name="dmi" type="UINT8"/>
      <element name="flags" type="UINT16"/>
      <element name="state" type="UINT16"/>
      <element name="prompt" type="UINT8"/>
      <element name="text" type="UINT8"/>
      <element name="alarm" type="UINT16"/>
      <element name="v" type="UINT16"/>
      <element name="v_perm" type="UINT16"/>
      <element name="s" type="INT32"/>
    </data-set>
    <data-set name="tcms" id="1002">
      <element name="driver_number" type="UINT64"/>
      <element name="train_number" type="UINT32"/>
      <element name="far_turnback" type="UINT8"/>
      <element name="far_system" type="UINT8"/>
      <element name="far_mode" type="UINT8"/>
    </data-set>
    <data-set name="recorder" id="1003">
      <element name="switches" type="UINT32"/>
      <element name="mode_changes" type="UINT32"/>
      <element name="emergency_brakes" type="UINT32"/>
      <element name="confirmations" type="UINT32"/>
      <element name="peer_messages" type="UINT32"/>
    </data-set>
  </data-set-list>
</device>
