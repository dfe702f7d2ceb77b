"""Relay and analogue cards on Modbus TCP, RTU and RTU over TCP."""
