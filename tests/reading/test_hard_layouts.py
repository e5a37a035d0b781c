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
    rows += [["Arvonlisäys", *added], ["Tuotos", *e.x], ["Sissevedu", *e.imports]]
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


def test_table_cut_off_on_the_right(clean, write):
    with pytest.warns(TableWarning, match="No column follows.*'Trade' .row 6.*cut off"):
        read_table(write([row[:5] for row in clean]))


def test_last_sectors_are_missed_although_no_account_is_wanted(clean, write):
    clean[0][6] = "Offices"
    with pytest.raises(TableError, match="'Offices'.*no match"):
        read_table(write(clean), accounts=[])


def test_table_on_its_side_in_russian(clean, write):
    clean[0][7:10] = "Население", "Государство", "Экспорт"
    clean[7][0], clean[8][0], clean[9][0] = "Импорт", "Оплата труда", "Прибыль"
    with pytest.raises(TableError, match="transpose=True"):
        read_table(write(list(zip(*clean, strict=True))))


def test_social_accounting_matrix(e, write):
    homes = np.array(e.final)
    rows = [["", *e.names, "Labour", "Capital", "Households", "Total"]]
    rows += [[e.names[i], *e.Z[i], 0, 0, homes[i], e.x[i]] for i in range(6)]
    capital = np.add(e.surplus, e.imports)
    rows += [["Labour", *e.wages, 0, 0, 0, sum(e.wages)]]
    rows += [["Capital", *capital, 0, 0, 0, capital.sum()]]
    rows += [["Households", *[0] * 6, sum(e.wages), capital.sum(), 0, homes.sum()]]
    path = write(rows)
    with pytest.raises(TableError, match="social accounting matrix.*sectors="):
        read_table(path)
    with pytest.warns(TableWarning) as caught:
        read_table(path, output="Total")
    assert any("Pass sectors=6 to keep it and all" in str(x.message) for x in caught)
    assert read_table(path, sectors=6).output.tolist() == e.x


def test_flows_in_so_large_a_unit_that_all_are_below_one(clean, write, e):
    rows = [[x / 1e4 if isinstance(x, int) else x for x in row] for row in clean[:7]]
    assert read_table(write(rows)).flows.to_numpy() == pytest.approx(np.array(e.Z) / 1e4)


def test_per_cent_beside_output_in_money(e, write):
    shares, x = 100 * np.array(e.Z) / e.x, 1000 * np.array(e.x)
    rows = [["", *e.names, "Exports", "Output"]]
    rows += [[e.names[i], *shares[i], 1000 * e.final[i], x[i]] for i in range(6)]
    for options in ({}, {"final_demand": []}):
        with pytest.raises(TableError, match="per cent or another unit"):
            read_table(write(rows), **options)


def test_part_of_a_sector_among_the_sectors(clean, write, same, e):
    rows = [
        [*row[:3], row[2] // 3 if k else "of which: coal", *row[3:]] for k, row in enumerate(clean)
    ]
    rows.insert(3, ["of which: coal", *(x // 3 for x in rows[2][1:])])
    with pytest.raises(TableError, match="drop='of which: coal'"):
        read_table(write(rows))
    same(read_table(write(rows), drop="of which: coal"), e)


def test_pivot_table_sorted_by_label(clean, write, e):
    across = [0, *sorted(range(1, 11), key=lambda j: clean[0][j].casefold())]
    rows = [clean[0], *sorted(clean[1:], key=lambda row: row[0].casefold())]
    table = read_table(write([[row[j] for j in across] for row in rows]))
    assert table.flows.loc[e.names, e.names].to_numpy().tolist() == e.Z
    assert table.output[e.names].tolist() == e.x


def test_second_year_under_the_same_header_is_no_set_of_accounts(write):
    names = [f"Sector {letter}" for letter in "ABCDEFGHIJKL"]
    rows = [["", *names, "Exports", "Output"]]
    for year in 2008, 2009:
        Z = np.random.default_rng(year).integers(1, 90, (12, 12))
        x = Z.sum(1) + 900
        rows += [[year], *([names[i], *Z[i], 900, x[i]] for i in range(12))]
        rows += [["Value added", *(x - Z.sum(0))], ["Output", *x]]
    with pytest.raises(TableError, match="second time in row 18.*cells='A1:O17'"):
        read_table(write(rows))


def test_final_demand_that_is_wanted_as_an_account_too(clean, write, same, e):
    same(read_table(write(clean), accounts="Households"), e, accounts=[[f[0] for f in e.F]])


def test_last_sectors_that_have_names_but_no_numbers(clean, write, same, e):
    numbers = ["", 1, 2, 3, 4, *[""] * 6]
    rows = [[number, *row] for number, row in zip(numbers, clean, strict=True)]
    same(read_table(write([["", *numbers], *rows])), e)


def test_heading_over_the_last_column_does_not_hide_output(write):
    text = ",Industries,,,Final use|,A,B,E,of which EU,X|A,80,30,190,103,300|B,30,20,100,55,150"
    assert read_table(write(split(text))).output.tolist() == [300, 150]


def test_numbered_row_of_wages_beside_a_numbered_subtotal(write):
    text = ",1,2,3,4,5,6|1 Farms,40,60,70,170,230,400|2 Mills,60,10,0,70,180,250"
    text += "|3 Shops,30,30,80,140,250,390|4 Wages,130,70,120,,,"
    assert read_table(write(split(text))).output.tolist() == [400, 250, 390]


def test_mistyped_wages_are_caught_by_value_added(clean, write, e):
    clean.insert(10, ["Value added", *e.added, "", "", "", ""])
    clean[8][4] *= 10  # four other sectors have figures that are not round, and so show the total
    with pytest.warns(TableWarning, match="'Value added' is a total, but for 'Building'.*mistyped"):
        read_table(write(clean))
