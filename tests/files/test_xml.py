import pytest

from crossline.files import read_xml
from tests.files.forms import every_form, refusal

XML = '<?xml version="1.0" encoding="UTF-8"?>\n<device>\n  <bus name="车辆总线"/>\n</device>\n'


@every_form
def test_the_bytes_are_believed_before_the_declaration(save):
    [bus] = read_xml("f.xml", save(XML))
    assert (bus.get("name"), bus.line_number) == ("车辆总线", 3)


def test_a_declared_western_code_page_is_read():
    data = '<?xml version="1.0" encoding="ISO-8859-1"?><a unit="°C"/>'.encode("latin-1")
    assert read_xml("f.xml", data).get("unit") == "°C"


def test_broken_xml_is_refused_on_its_line():
    assert refusal(read_xml, "f.xml", b"<a>\n<b>\n</a>") == [(3, "not valid XML: mismatched tag")]


@pytest.mark.parametrize("entity", ['"text"', 'SYSTEM "{uri}"'])
def test_an_entity_is_refused(entity, tmp_path):
    (tmp_path / "other").write_text("text")
    entity = entity.format(uri=(tmp_path / "other").as_uri())
    data = f"<!DOCTYPE a [<!ENTITY e {entity}>]><a>&e;</a>".encode()
    assert "XML entity" in refusal(read_xml, "f.xml", data)[0][1]
