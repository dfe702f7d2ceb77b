"""The Train Real-time Data Protocol: process data, message data, data sets and SDTv2."""
