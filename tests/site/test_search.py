"""The search puts a thing's own place first, and its other results can be read."""

import re
from urllib.parse import quote

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from book._ext.search_names import OTHER_NAMES
from pdtext._pages.book import Book
from pdtext.checks._displays import displays
from tests.site.contents import PAGES, ROOT
from tools.browser import wait_for_mathematics

pytestmark = pytest.mark.browser
slow = pytest.mark.slow

LINKS = "#search-results a"
FIRST_RESULTS = """(searches) => searches.map((typed) => {
    const box = document.querySelector("#search-box");
    box.value = typed;
    box.form.requestSubmit();
    return document.querySelector("#search-results a")?.getAttribute("href") ?? "";
})"""
# Under each place, the searches that should lead to it, parted by bars.
NAMED = {
    "guess#equation-eq-24": "eq. 24|24|(24)|equation 24|Eq24|eq-24|eqn (24)|w",
    "c-moments#equation-eq-c-10": "eq C-10|C-10|c10|(C–10)|equation C.10",
    "c-moments#equation-eq-c-1": "C-1|eq. C.1",
    "c-moments#moments-fourth-in-plane": "C.1|exercise c.1",
    "a-gamma-dirichlet#equation-eq-a-1": "A-1|a 1",
    "fitting#equation-eq-l-1": "L-1",
    "proof#thm-main": "Theorem 7.1|thm 7.1|theorem 7|main theorem|The Main Theorem|main result",
    "pearson-gamma#lem-normal-length": "lemma 3.2|length of a normal vector",
    "proof#proof-odd-steps": "Exercise 7.6|7.6|ex 7.6|proof-odd-steps|right every other time",
    "pearson-gamma#gamma-quick-binomial": "quick question 3.q2|question 3.q2|3.Q2",
    "pearson-dirichlet#fig-dirichlet-shadows": "Figure 4.2|fig. 4.2",
    "proof#the-laplace-transform-proof": "chapter 7|ch. 7|Laplace transform proof",
    "d-bessel#appendix-d-a-relation-between-bessel-functions": "appendix D",
    "guess#a-table-of-integers": "Table 1|Table 2",
    "guess#guess-next-row": "Solution to Exercise 6.1|solution 6.1|hint for 6.1|problem 6.1",
    "notation#what-every-walk-shares": "expectation|expected value",
    "pearson-gamma#equation-eq-6": r"nu|ν|\nu|$\nu$|NU",
    "pearson-gamma#gamma-bessel-k": r"K_nu|K_\nu|Kν|k_nu|K_0|K",
    "pearson-gamma#gamma-bessel-j": "Omega|Ω|J_0",
    "notation#notation-densities": "omega|ω|psi|p_{d,n,q}",
    "pearson-gamma#def-hypergeometric": "2F1|₂F₁|{}_2F_1",
    "fitting#def-likelihood": r"\hat q|q hat",
    "guess#guess-pairs": "B(n,h)|B(5, 2)",
    "api#pdtext.PearsonDirichlet": "PearsonDirichlet|pdtext.PearsonDirichlet",
    "api#pdtext.PearsonDirichlet.position_pdf": "position_pdf|walk.position_pdf()",
    "api#pdtext.symbolic.bessel_number": "bessel_number|symbolic.bessel_number",
    "api#pdtext.widgets.BesselNumbers": "BesselNumbers",
}
# Where the book defines each term.
DEFINED = {
    "pearson#take-some-walks": "endpoint|root mean square",
    "pearson#two-steps-in-space": "law of cosines|small walk",
    "notation#the-gamma-law": "gamma law|gamma distribution|shape",
    "notation#def-pearson-gamma": "Pearson-Gamma walk|free walk",
    "notation#def-pearson-dirichlet": "Pearson–Dirichlet walks|pearson dirichlet walk|fixed walk",
    "notation#the-gamma-function": "gamma function",
    "notation#def-pochhammer": "Pochhammer symbols|rising factorial|Pochammer symbol",
    "pearson-gamma#the-doubling-rule": "doubling rule",
    "notation#optional-the-splitting-and-doubling-rules": "splitting rule",
    "pearson-dirichlet#the-law-of-a-share": "beta law",
    "notation#two-densities-for-each-walk": "density of the position|radial densities",
    "notation#optional-three-more-rules": "duplication formula",
    "pearson-gamma#def-characteristic-function": "characteristic function|Characteristic Functions",
    "pearson-gamma#back-to-the-density-the-bessel-function-k": "modified Bessel function",
    "pearson-gamma#a-step-of-length-1": "Bessel function of the first kind",
    "pearson-gamma#optional-a-hundred-million-walks": "p-value|chi-squared test|residuals",
    "pearson-gamma#def-hypergeometric": "hypergeometric function",
    "pearson-dirichlet#the-shadow-of-a-sphere": "shadow|what is a shadow?",
    "pearson-dirichlet#a-blend-of-shadows": "mixture|weights",
    "connection#def-laplace-transform": "Laplace transform",
    "guess#counting-pairs": "Bessel numbers|bessel number|BESSEL-NUMBERS|matchings",
    "three-families#the-distance-stops-being-random": "Chebyshev's inequality|chebyshev inequality",
    "integer-q#the-price-of-the-signs": "Bernstein polynomial",
    "integer-q#part-a-a-product-with-no-signs": "Gegenbauer polynomials",
    "any-q#not-all-paths-are-equal": "saddle point",
    "flights#a-cloud-with-a-front": "mean free path|front",
    "flights#from-flying-to-diffusing": "ballistic|diffusion approximation",
    "fitting#def-likelihood": "likelihood|loglikelihood|maximum likelihood estimate",
    "fitting#the-standard-error": "Fisher information|score|standard error",
    "fitting#an-interval": "confidence interval|Wilks’s theorem",
    "fitting#def-k-distribution": "K-distribution|K distribution",
    "a-gamma-dirichlet#the-sum-and-the-proportions": "simplex",
    "index#where-it-comes-from": "Le Caer|Le Caër|Gerard Le Caer",
}


def search(page, site, typed=""):
    page.goto(f"{(site / 'search.html').as_uri()}?q={quote(typed)}")
    wait_for_mathematics(page)


def assert_first(page, site, expected):
    search(page, site)
    found = page.evaluate(FIRST_RESULTS, list(expected))
    short = [re.sub(r".*/(.*)\.html", r"\1", href) for href in found]
    assert dict(zip(expected, short, strict=True)) == expected


def test_a_search_from_a_file_leads_to_its_place_and_back(page, site):
    search(page, site, "eq. 24")
    first = page.locator("#search-results li").first
    expect(first).to_contain_text("Equation 24: The weights of the mixture")
    expect(first).to_contain_text("Chapter 6: The guess › The formula")
    expect(first.locator("mjx-container")).to_be_visible()
    page.get_by_role("searchbox").fill("Bessel numbers")
    expect(first.locator("a")).to_have_attribute("href", "book/family/guess.html#counting-pairs")
    expect(first.locator("mark")).to_have_text(["Bessel", "number"])
    first.locator("a").click()
    expect(page.get_by_role("heading", name="Counting pairs")).to_be_in_viewport()
    page.go_back()
    expect(page.get_by_role("searchbox")).to_have_value("Bessel numbers")
    expect(first).to_contain_text("Counting pairs")


@slow
def test_an_excerpt_does_not_take_an_abbreviation_for_the_end_of_a_sentence(page, site):
    search(page, site, "nothing new to remember")
    lines = page.locator("#search-results").inner_text().splitlines()
    assert any("half the number of forgotten" in line for line in lines)
    assert not [line for line in lines if re.match(r"\(\d+\),", line) or line.endswith(" eq.")]


def test_only_the_search_page_loads_an_index_and_it_is_ours(site):
    assert not [*site.glob("searchindex.js"), *site.glob("_static/searchtools.js")]
    for name in PAGES:
        assert b"search.js" not in (site / f"{name}.html").read_bytes()


def test_each_other_name_has_a_place(site):
    for address in OTHER_NAMES:
        name, anchor = address.split("#")
        assert f'id="{anchor}"' in (site / f"{name}.html").read_text(encoding="utf-8")


@slow
@pytest.mark.parametrize("table", [NAMED, DEFINED], ids=["named", "defined"])
def test_its_own_place_comes_first(page, site, table):
    assert_first(page, site, {typed: at for at, all in table.items() for typed in all.split("|")})


@slow
def test_everything_numbered_is_found_by_its_number(page, site):
    expected = {
        f"eq. {display.number}": f"{name.split('/')[-1]}#equation-eq-{display.number.lower()}"
        for name in PAGES
        for display in displays(f"{name}.md")
        if display.number
    }
    for label, (home, block) in Book(ROOT).labels.items():
        if block.kind.startswith("prf:") or block.kind == "exercise":
            expected[f"{block.kind.removeprefix('prf:')} {block.number}"] = (
                f"{home.path.split('/')[-1]}#{label}"
            )
    assert len(expected) > 300
    assert_first(page, site, expected)


@slow
def test_every_result_leads_somewhere_and_can_be_read(page, site):
    search(page, site, "the")
    page.evaluate(
        "() => { const b = document.querySelector('#search-more'); while (!b.hidden) b.click(); }"
    )
    addresses = page.locator(LINKS).evaluate_all("all => all.map((a) => a.getAttribute('href'))")
    assert len(addresses) > 700
    pages = {f"{name}.html": (site / f"{name}.html").read_text(encoding="utf-8") for name in PAGES}
    assert [
        at for at in addresses if f'id="{at.split("#")[1]}"' not in pages[at.split("#")[0]]
    ] == []
    expect(page.locator("#search-results .math:not([data-tex]), mjx-merror")).to_have_count(0)
    assert not re.search(r"\\[a-z(\[]", page.locator("#search-results").inner_text())


@slow
@pytest.mark.parametrize("hidden", ["use_style", "151200", "There is one way to choose no pair"])
def test_set_up_code_and_answers_are_not_searched(page, site, hidden):
    assert hidden in (ROOT / "book/family/guess.md").read_text(encoding="utf-8")
    search(page, site, hidden)
    expect(page.locator("#search-status")).to_contain_text(hidden)
    # A function that set-up code calls still has its own entry in the reference.
    others = page.locator(f"#search-results li:not(:has(a[href$='#pdtext.plots.{hidden}']))")
    expect(others.filter(has_text=hidden)).to_have_count(0)
    expect(page.locator(f"{LINKS}[href$='#guess-next-row']")).to_have_count(0)


@slow
@pytest.mark.parametrize(
    ("typed", "advice"),
    [
        ("eq. 99", "Check its number"),
        ("zebra crossing", "try fewer words"),
        ("<img src=x onerror=zebra()>", "try fewer words"),
        (r"\(zebra\) [(*", "try fewer words"),
    ],
)
def test_no_result_gives_advice_and_what_was_typed_stays_text(page, address, typed, advice):
    page.goto(f"{address}/search.html?q={quote(typed)}")
    status = page.locator("#search-status")
    expect(status).to_contain_text(f"“{typed}”")
    expect(status).to_contain_text(advice)
    expect(page.locator("#search-status *, #search-results *")).to_have_count(0)
    page.get_by_role("link", name="Theorem 7.1").click()
    expect(page.locator(LINKS).first).to_contain_text("The main theorem")


@slow
def test_back_returns_to_the_same_result_far_down_the_list(page, address):
    page.goto(f"{address}/search.html")
    page.keyboard.type("gamma fun")
    page.get_by_role("button", name="Show more").click()
    link = page.locator(LINKS).nth(24)
    name = link.get_attribute("href")
    link.click()
    page.wait_for_url(f"**/{name}")
    page.go_back()
    expect(link).to_have_attribute("href", name)
    wait_for_mathematics(page)
    expect(link).to_be_in_viewport()


@slow
@pytest.mark.parametrize("key", ["/", "Control+k", "Meta+k"])
def test_a_key_leads_to_the_search_except_from_a_box(page, address, key):
    page.goto(f"{address}/book/appendices/b-spheres.html")
    box = page.locator("input[type=text]").first
    box.press(key)
    box.press("2")
    expect(box).to_have_value("/2" if key == "/" else "2")
    box.blur()
    page.keyboard.press(key)
    expect(page.get_by_role("searchbox", name="Search the book")).to_be_focused()


@slow
@pytest.mark.parametrize("colours", ["light", "dark"])
def test_the_results_fit_a_phone_and_are_accessible(page, site, colours):
    page.set_viewport_size({"width": 390, "height": 800})
    page.emulate_media(color_scheme=colours)
    search(page, site, "eq. 25")
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert Axe().run(page, options={"preload": False}).response["violations"] == []
