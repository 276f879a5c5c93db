"""A student's page, opened from disk."""

from classroom import rows
from coursework.marking import mark
from coursework.writing import write

# The two drivers save downloads differently, so catch the file on its way out.
CATCH = """URL.createObjectURL = blob => { blob.text().then(text => window.handedIn = text) };
HTMLAnchorElement.prototype.click = () => {}"""


def test_work_is_kept_and_handed_in(tab, tmp_path):
    students, folder, file = (tmp_path / name for name in ("class.csv", "set", "file.html"))
    students.write_text("id\n007\n")
    write(students, "example", folder)
    answer = rows(folder / "key.csv")["007"]["1a"]

    def open_sheet():
        tab.driver.get((folder / "homework.html").as_uri())
        tab.type("[name=id]", "7")
        tab.press("Open my sheet")

    open_sheet()
    tab.find("[data-own]").click()
    tab.type("[name='1a']", answer)
    open_sheet()
    assert tab.find("[name='1a']").get_property("value") == answer
    tab.driver.execute_script(CATCH)
    tab.press("Save the file to hand in")
    file.write_bytes(
        tab.until(lambda: tab.driver.execute_script("return window.handedIn")).encode()
    )
    assert mark(folder, file).faults == [] and rows(folder / "marks.csv")["007"]["total"] == "1"
    tab.driver.get(file.as_uri())
    tab.until(lambda: "sheet of 7" in tab.text("#welcome"))
    assert tab.find("[name='1a']").get_property("value") == answer
