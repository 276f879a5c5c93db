"""Tables that give each node its own power and noise."""

import pytest

from hdmrc import HdmrcError

pytestmark = pytest.mark.filterwarnings("error::hdmrc.InputWarning")


def table(titles, *cells):
    rows = [f"{name},{x},{own}" for name, x, own in zip("abc", (0, 10, 20), cells, strict=True)]
    return "\n".join([f"name,x,{titles}", *rows])


IN_DBM = table("power_dbm,noise_dbm", "20,-90", "10,-90", "10,-80")


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (IN_DBM, {}),
        (IN_DBM, {"power": [100.05, 10, 0]}),
        (IN_DBM.replace("power_dbm,noise_dbm", "TxPower (dBm),Noise floor [dBm]"), {}),
        (IN_DBM.replace("power_dbm,noise_dbm", "tx_pwr_db,noise_power_db"), {}),
        (IN_DBM.replace("power_dbm", "eirp_dbm"), {"columns": "power=eirp_dbm"}),
        (IN_DBM.partition("\n")[2], {"columns": "name,x,power_dbm,noise_dbm"}),
        (table("power,noise", "20 dBm,-90 dBm", "10 dBm,-90 dBm", "10dBm,-80dBm"), {}),
        (table("power,noise", "100,0", "10,1e-9", "0,1e-8"), {}),
        (table("power (W),noise_dbm", "0.1,", "0.01,-90", ",-80"), {}),
        (table("power_dbw,noise (mW)", "-10,-", "-20,1e-9", "n/a,1e-8"), {}),
        (table("power_dbm", "20", "", ""), {"power": [100, 10, 10], "noise": [1, 1e-9, 1e-8]}),
        (table("power_dbm,noise_dbm,rssi", "20,-90,-70", "10,-90,-71", "10,-80,-72"), {}),
    ],
)
def test_each_node_gets_its_own(read, content, options):
    snr = read(content, **options).snr
    # Power, over the square of the distance, over noise.
    expected = [100 / 100 / 1e-9, 100 / 400 / 1e-8, 10 / 100 / 1e-8]
    assert [snr[0, 1], snr[0, 2], snr[1, 2]] == pytest.approx(expected)


def test_the_report_names_the_columns_and_they_follow_their_nodes(read, report):
    assert "'power_dbm' as power in dBm; 'noise_dbm' as noise in dBm" in report(IN_DBM)[0]
    assert read(IN_DBM, source="c", destination="a").power.tolist() == [10, 10, 100]


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        (IN_DBM, {"power": 100}, "Line 3: 'power_dbm' gives a linear 10, but power is 100.*power="),
        (IN_DBM, {"noise": 1e-9}, "Line 4: 'noise_dbm' gives"),
        (IN_DBM, {"power": [1, 2]}, "one for each of the 3 nodes"),
        (IN_DBM.replace("power_dbm", "power"), {}, "only one of power and noise has a unit"),
        (IN_DBM.replace("_dbm", ""), {}, "Line 2.*cannot be negative.*'noise_dbm'"),
        (IN_DBM.replace("b,10,10", "b,10,"), {}, "Line 3: 'power_dbm' is missing"),
        (IN_DBM.replace("b,10,10", "b,10,-999"), {}, "Line 3: -999 dBm"),
        (table("power,noise", "1,", "1,1", ",1"), {"source": "c", "destination": "a"}, "missing"),
        (table("power,noise", "1,1", "1,0", "1,1"), {}, "Line 3.*must be positive"),
        (table("power (%)", "100", "50", "50"), {"noise": 1}, "must be linear, or in dBm"),
        (table("power", "1", "2", "3"), {}, r"Give --noise <number> \("),
    ],
)
def test_doubts_are_refused(read, content, options, cause):
    with pytest.raises(HdmrcError, match=cause):
        read(content, **options)


@pytest.mark.parametrize(
    ("content", "options", "warning"),
    [
        (table("eirp_dbm", "20", "10", "10"), {"power": 1}, "'eirp_dbm' was skipped"),
        (table("power_w", "1", "2", "2"), {}, "must be in mW"),
        ("src,dst,path_loss_db,tx_power\na,b,80,1\nb,a,80,2", {"power": 1}, "'tx_power' was skip"),
    ],
)
def test_a_power_is_never_passed_over_in_silence(report, content, options, warning):
    [found] = report(content, noise=1e-9, **options)[1]
    assert warning in found


def test_a_column_can_be_ruled_out(read):
    assert read(IN_DBM, power=5, columns="power=").power.tolist() == [5, 5, 5]
