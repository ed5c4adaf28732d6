"""The keywords of textbook notation, in English, Spanish, Catalan and Basque."""

from __future__ import annotations

# Each kind of keyword with its phrases, in lower case and without accents.
_VOCABULARY = {
    "max": "max|maximize|maximise|maximum|maximizar|maximice|maximiza|maximo|maximitzar"
    "|maximitza|maximitzeu|maxim|maximizatu|maximoa",
    "min": "min|minimize|minimise|minimum|minimizar|minimice|minimiza|minimo|minimitzar"
    "|minimitza|minimitzeu|minim|minimizatu|minimoa",
    "objective": "objective|objective function|the objective function|funcion objetivo"
    "|la funcion objetivo|objetivo|funcio objectiu|la funcio objectiu|objectiu|helburu funtzioa"
    "|helburu - funtzioa|f . o .|f . o",
    "st": "st|st .|s . t|s . t .|s . to|subject to|subj . to|subj to|subjected to|such that"
    "|subject to constraints|subject to the constraints|subject to the following constraints"
    "|constraints|restrictions|sa|s . a|s . a .|s / a|s / t|sujeto a las siguientes restricciones"
    "|sujeto a|sujeta a|sujetos a|sujetas a|tal que"
    "|sujeto a las restricciones|sujeta a las restricciones|restricciones|con las restricciones"
    "|subjecte a|subjecta a|subjectes a|subjecte a les restriccions|restriccions"
    "|amb les restriccions|hauen mende|honen mende|h . m .|murrizketak|subject to the restrictions"
    "|subject to the conditions|subject to the following|subject to the following restrictions"
    "|subject to the following conditions|under the constraints|with the constraints"
    "|sujeta a las siguientes restricciones|sujeto a las condiciones|sujeta a las condiciones"
    "|bajo las restricciones|bajo las condiciones|sometido a|sometida a|sotmes a|sotmesa a"
    "|subjecta a les restriccions|subjecte a les restriccions seguents|sota les restriccions"
    "|murrizketa hauen mende|ondoko murrizketen mende|murrizketa hauekin|baldintza hauen mende"
    # These head the signs, and are passed over as "subject to" is.
    "|non - negativity constraints|nonnegativity constraints|non - negativity restrictions"
    "|nonnegativity restrictions|non - negativity conditions|sign restrictions"
    "|condiciones de no negatividad|condicion de no negatividad|restricciones de no negatividad"
    "|condicions de no negativitat|restriccions de no negativitat|ez - negatibotasun baldintzak",
    "and": "and|eta",
    "with": "where|with|donde|con|siendo|amb|on|non",
    "is": "is|are|both|must be|es|son|dira|da",
    "for": "for|for all|for each|for every|forall|para|para todo|para toda|para cada|per a"
    "|per a tot|per tot|per a cada",
    "all": "all|all the|todas|todos|todas las|todos los|totes|totes les|tots|guztiak",
    "variables": "variables|variable|vars|aldagai|aldagaiak",
    "param": "param|parameter|parameters|parametro|parametros|parametre|parametres|parametroa",
    "in": "in",
    "infinity": "inf|infinity",
    "stop": "end|fin",
    "free": "free|urs|u . r . s .|u . r . s|unrestricted|unrestricted in sign|free in sign"
    "|unconstrained|libre|libres|libre de signo|libres de signo|libre en signo|irrestricta"
    "|irrestrictas|irrestricto|no restringida|no restringidas|no restringida en signo"
    "|sin restriccion de signo|sin restriccion|sin restricciones|s . r . s .|s . r . s|lliure"
    "|lliures|lliure de signe|lliures de signe|no restringides|sense restriccio de signe"
    "|sin restriccion en signo|sin restriccion en el signo|sin restricciones de signo"
    "|no restringidas en signo|no restringida de signo|irrestricta en signo|irrestrictas en signo"
    "|libres en signo|cualquiera|qualsevol|no restringida en signe|sense restriccio|sign - free"
    "|murriztugabea|murriztugabeak|ez - murriztua|ez - murriztuak|askea|askeak",
    "integer": "integer|integers|int|integral|integer - valued|general|generals|gin|whole numbers"
    "|entero|enteros|entera|enteras|enter|enters|enteres|osoa|osoak|whole number"
    "|numeros enteros|numero entero|nombres enters|nombre enter|zenbaki osoak|zenbaki osoa",
    "binary": "binary|binaries|bin|boolean|binario|binarios|binaria|binarias|binari|binaris"
    "|bitarra|bitarrak",
    "nonnegative": "nonnegative|non - negative|non negative|no negativa|no negativas|no negativo"
    "|no negativos|no negatives|no negatiu|no negatius|ez - negatiboa|ez - negatiboak",
    "nonpositive": "nonpositive|non - positive|non positive|no positiva|no positivas|no positivo"
    "|no positivos|no positives|no positiu|no positius|ez - positiboa|ez - positiboak",
    "continuous": "continuous|real|reals|reales|continua|continuas|continues|jarraitua|jarraituak",
}

KEYWORDS = {
    tuple(phrase.split()): kind
    for kind, phrases in _VOCABULARY.items()
    for phrase in phrases.split("|")
}
# For each word that opens a keyword, the most tokens that such a keyword takes.
OPENERS = {phrase[0]: len(phrase) for phrase in sorted(KEYWORDS, key=len)}

SENSES = ("max", "min")
ATTRIBUTES = ("free", "integer", "binary", "nonnegative", "nonpositive", "continuous")
# "And" in Spanish and Catalan, and also the commonest names of variables and indices.
CONJUNCTIONS = ("y", "e", "i")
_ANSWERS = (
    "solution sol answer ans optimum solucion respuesta optimo solucio resposta optim "
    "soluzioa erantzuna emaitza"
)


def names_answer(label: str) -> bool:
    return not set(fold(label).split()).isdisjoint(_ANSWERS.split())


def fold(word: str) -> str:
    """The word in lower case and without accents."""
    if word.isascii():
        return word.lower()
    import unicodedata

    letters = unicodedata.normalize("NFKD", word.lower())
    return "".join(c for c in letters if not unicodedata.combining(c))
