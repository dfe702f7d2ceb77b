<?xml version="1.0" encoding="UTF-8"?>
<!--
  The vehicle bus of the shipped rigs. The standards leave telegrams to the maker, so these are our
  own: a lab puts its maker's file in place of this one.

  Telegrams and elements are named so that each channel has its signal's name. A choice is its place
  in the signal catalogue's list, from 0. Times are in microseconds.
-->
<device host-name="crossline" type="bench">
  <bus-interface-list>
    <bus-interface network-id="1" name="vehicle">
      <pd-com-parameter timeout-value="500000" qos="5" ttl="64" marshall="on"/>
      <md-com-parameter protocol="UDP" retries="2" qos="3" ttl="64" marshall="on"/>
      <telegram name="a.tcms" com-id="1100" data-set-id="1002" type="source">
        <pd-parameter cycle="100000" timeout="500000"/>
      </telegram>
      <telegram name="a.ctcs" com-id="1101" data-set-id="1000" type="sink">
        <pd-parameter cycle="100000" timeout="500000"/>
      </telegram>
      <telegram name="a.cbtc" com-id="1102" data-set-id="1000" type="sink">
        <pd-parameter cycle="100000" timeout="500000"/>
      </telegram>
      <telegram name="a.ctcs.recorder" com-id="1111" data-set-id="1003">
        <md-parameter reply-timeout="500000"/>
      </telegram>
      <telegram name="a.cbtc.recorder" com-id="1112" data-set-id="1003">
        <md-parameter reply-timeout="500000"/>
      </telegram>
      <telegram name="b.tcms" com-id="1200" data-set-id="1002" type="source">
        <pd-parameter cycle="100000" timeout="500000"/>
      </telegram>
      <telegram name="b.ctcs" com-id="1201" data-set-id="1000" type="sink">
        <pd-parameter cycle="100000" timeout="500000"/>
      </telegram>
      <telegram name="b.cbtc" com-id="1202" data-set-id="1000" type="sink">
        <pd-parameter cycle="100000" timeout="500000"/>
      </telegram>
      <telegram name="b.ctcs.recorder" com-id="1211" data-set-id="1003">
        <md-parameter reply-timeout="500000"/>
      </telegram>
      <telegram name="b.cbtc.recorder" com-id="1212" data-set-id="1003">
        <md-parameter reply-timeout="500000"/>
      </telegram>
    </bus-interface>
  </bus-interface-list>

  <data-set-list>
    <data-set name="unit_status" id="1000">
      <element name="position" type="INT32" unit="m" scale="0.01"/>
      <element name="speed" type="INT16" unit="km/h" scale="0.01"/>
      <element name="permitted_speed" type="INT16" unit="km/h" scale="0.01"/>
      <element name="in_control" type="BOOL8"/>
      <element name="cab_active" type="BOOL8"/>
      <element name="healthy" type="BOOL8"/>
      <element name="located" type="BOOL8"/>
      <element name="standstill" type="BOOL8"/>
      <element name="has_authority" type="BOOL8"/>
      <element name="self_test" type="UINT8"/>
      <element name="brake_test" type="UINT8"/>
      <element name="mode" type="UINT8"/>
      <element name="turnback" type="UINT8"/>
      <element name="display" type="1001"/>
    </data-set>
    <data-set name="display" id="1001">
      <element name="active" type="BOOL8"/>
      <element name="ato_ready" type="BOOL8"/>
      <element name="names" type="UINT8"/>
      <element name="prompt" type="UINT8"/>
      <element name="notice" type="UINT8"/>
      <element name="reason" type="UINT8"/>
      <element name="alarm" type="UINT8"/>
      <element name="sound" type="UINT8"/>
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
