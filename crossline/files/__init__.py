"""Reads every file that users write. What cannot be read for certain is refused."""

from crossline.files.document import Document, is_yaml, load, read_leniently, read_yaml
from crossline.files.explain import cause_of_detail, validate
from crossline.files.hints import quoted, suggest, unknown
from crossline.files.mistakes import Mistakes, in_order
from crossline.files.model import Flag, Matching, Model, Whole, scalar, whole
from crossline.files.nodes import YamlMap
from crossline.files.quantities import (
    QUANTITY,
    UNITS,
    Acceleration,
    Amperes,
    Chainage,
    Gradient,
    Hertz,
    Metres,
    Percent,
    Seconds,
    Speed,
    Volts,
    Watts,
    format_chainage,
    parse_quantity,
    quantity_hint,
    quantity_in,
)
from crossline.files.tables import Row, is_table, load_table
from crossline.files.text import decode, read_file, readable, unusable
from crossline.files.xml_tree import XmlElement, read_xml

__all__ = [
    "QUANTITY",
    "UNITS",
    "Acceleration",
    "Amperes",
    "Chainage",
    "Document",
    "Flag",
    "Gradient",
    "Hertz",
    "Matching",
    "Metres",
    "Mistakes",
    "Model",
    "Percent",
    "Row",
    "Seconds",
    "Speed",
    "Volts",
    "Watts",
    "Whole",
    "XmlElement",
    "YamlMap",
    "cause_of_detail",
    "decode",
    "format_chainage",
    "in_order",
    "is_table",
    "is_yaml",
    "load",
    "load_table",
    "parse_quantity",
    "quantity_hint",
    "quantity_in",
    "quoted",
    "read_file",
    "read_leniently",
    "read_xml",
    "read_yaml",
    "readable",
    "scalar",
    "suggest",
    "unknown",
    "unusable",
    "validate",
    "whole",
]
