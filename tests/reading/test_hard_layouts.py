"""Layouts in which amounts can pass for labels, supply for output, or partners for sectors."""

import re

import numpy as np
import pytest

from iotext import TableError, TableWarning
from iotext.reading import explain_table, read_table


def split(text):
    return [line.split(",") for line in text.split("|")]


def test_column_of_rising_amounts_begins_no_second_table(write):
    text = ",Law,State,Schools,Other,Investment,Exports,Total,Output|Law,50,40,60,40,230,10,240,430"
    text += "|State,70,40,30,60,200,80,280,480|Schools,10,20,50,70,190,30,220,370"
    text += "|Other,60,40,30,80,280,40,320,530|Value added,240,340,200,280|Output,430,480,370,530"
    assert read_table(write(split(text))).output.tolist() == [430, 480, 370, 530]


def test_memo_column_after_a_total_of_round_numbers(write):
    text = ",A,B,C,G,I,E,Y,of which EU,Output|A,5,40,5,70,5,25,100,10,150"
    text += "|B,20,5,0,115,0,15,130,3,155|C,20,35,10,45,30,40,115,5,180"
    assert list(read_table(write(split(text))).final_demand) == ["G", "I", "E"]


def test_line_numbers_in_the_labels_run_on_into_the_margins(clean, write, same, e):
    clean[0][1:] = [f"{k} {label}" for k, label in enumerate(clean[0][1:], start=1)]
    for k, row in enumerate(clean[1:], start=1):
        row[0] = f"{k} {row[0]}"
    same(read_table(write(clean)), e, clean[0][1:7])


def test_heading_over_short_labels_names_none_of_them(clean, write):
    clean[0][7:10] = "C", "G", "E"
    heading = ["", "Industries", *[""] * 5, "Final use"]
    assert list(read_table(write([heading, *clean])).final_demand) == ["C", "G", "E"]


def test_headers_that_wrap_over_several_rows(clean, write, same, e):
    names = [f"{name} and allied {k}ths" for k, name in zip("uvwxyz", e.names, strict=True)]
    for row, name in zip(clean[1:], names, strict=False):
        row[0] = name
    below = [["", *["and allied"] * 6], ["", *(name.split()[-1] for name in names)]]
    same(read_table(write([clean[0], *below, *clean[1:]])), e, names)


def test_supply_in_an_unknown_language_is_pointed_out(e, write, same):
    supply, added = np.add(e.x, e.imports), np.add(e.added, e.imports)
    uses = np.add(e.final, e.imports)
    rows = [["", *e.names, "Loppukäyttö", "Käyttö"]]
    rows += [[e.names[i], *e.Z[i], uses[i], supply[i]] for i in range(6)]
    rows += [["Arvonlisäys", *added], ["Tuotos", *e.x], ["Tuonti", *e.imports]]
    path = write([*rows, ["Tarjonta", *supply]])
    with pytest.warns(TableWarning, match="'Tuotos' .row 9. may be output.*output='row 9'"):
        read_table(path)
    with pytest.warns(TableWarning, match="include imports"):
        table = read_table(path, output="row 9")
    same(table, e, demand=np.column_stack([uses, np.negative(e.imports)]).tolist())


def test_trading_partners_that_head_a_row_and_a_column(e, write):
    partners = ["AUT", "BEL", "CHE", "DNK", "ESP", "FRA", "GBR", "ITA"]
    exports, imports = np.random.default_rng(0).integers(1, 90, (2, 8, 6))
    homes, added = e.final - exports.sum(0), np.add(e.added, e.imports) - imports.sum(0)
    rows = [["", "", *["DEU"] * 7, *partners], ["", "", *e.names, "Households", *["Total"] * 8]]
    rows += [["DEU", e.names[i], *e.Z[i], homes[i], *exports[:, i]] for i in range(6)]
    rows += [["DEU", "Value added", *added, *[0] * 9]]
    rows += [[x, "Total", *row, *[0] * 9] for x, row in zip(partners, imports, strict=True)]
    table = read_table(write(rows))
    assert table.flows.to_numpy().tolist() == e.Z and table.output.tolist() == e.x


def test_matrix_pasted_under_a_table(clean, write, same, e):
    inverse = np.linalg.inv(np.eye(6) - np.array(e.Z) / e.x)
    path = write([*clean, [], *([e.names[i], *inverse[i]] for i in range(6))])
    with pytest.raises(TableError, match="second time in row 13") as error:
        read_table(path)
    same(read_table(path, cells=re.search("cells='(.*?)'", str(error.value))[1]), e)


def test_many_numbers_in_brackets_are_no_footnotes(write):
    n = 30
    Z = np.random.default_rng(0).integers(1, 50, (n, n))
    names = [f"Trade {a}{b}x" for a in "abcde" for b in "uvwxyz"]
    rows = [["", *(f"{name} ({k + 1})" for k, name in enumerate(names)), "Exports", "Output"]]
    rows += [[names[i], *Z[i], 2000 + i, Z[i].sum() + 2000 + i] for i in range(n)]
    assert read_table(write(rows)).flows.to_numpy().tolist() == Z.tolist()


def test_two_regions_of_many_sectors(write):
    labels = [(region, f"S{k}x") for region in ("North", "South") for k in range(60)]
    Z = np.random.default_rng(0).integers(1, 50, (120, 120))
    rows = [["", "", *(r for r, _ in labels), "", ""]]
    rows += [["", "", *(s for _, s in labels), "Exports", "Output"]]
    rows += [[*labels[i], *Z[i], 9000 + i, Z[i].sum() + 9000 + i] for i in range(120)]
    assert list(read_table(write(rows)).sectors) == labels


def test_a_list_places_its_lines_in_the_file(write):
    text = "from,to,value|A,A,1|A,B,2|A,Exports,7|A,Output,10|B,A,3|B,B,4|B,Exports,13|B,Output,20"
    decisions = explain_table(write(split(text))).decisions
    assert decisions["label"].to_dict() == {
        "C2:C7": "2 sectors",
        "cell B4": "Exports",
        "cell B5": "Output",
    }


def test_codes_beside_names_are_no_regions(e, write, same):
    codes = list("ABCDEF")
    rows = [["", "", *codes], ["", "", *e.names, "Total intermediate", "Exports", "Total"]]
    rows += [[codes[i], e.names[i], *e.Z[i], e.sales[i], e.final[i], e.x[i]] for i in range(6)]
    rows += [["", "Total intermediate", *e.inputs], ["", "Wages", *e.wages], ["", "Total", *e.x]]
    same(read_table(write(rows)), e, demand=[[f] for f in e.final])


def test_labels_on_the_right_serve_the_whole_width(write):
    text = "Output,Exports,Total intermediate,C,B,A,|1356.2,975.5,380.7,2.1,15.6,362.9,A"
    text += "|5213.7,4796,417.7,124.2,293.3,0.3,B|9398.6,6591.3,2807.3,1556.4,683.9,567,C"
    text += "|,,,1682.7,992.7,930.2,Total intermediate|,,,9398.6,5213.7,1356.2,Output"
    assert read_table(write(split(text))).output.to_dict() == {
        "A": 1356.2,
        "B": 5213.7,
        "C": 9398.6,
    }


def test_note_on_the_right_is_no_column_of_labels(e, write, same):
    rows = [["", *range(1, 7), "Households", "Government", "Exports", "Output", "draft"]]
    rows += [[i + 1, *e.Z[i], *e.F[i], e.x[i]] for i in range(6)]
    same(read_table(write(rows)), e, list("123456"))
