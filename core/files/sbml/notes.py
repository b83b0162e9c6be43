"""What an import tells its user. Each note lists the names that it is about."""

from collections.abc import Iterable

from core.text import Text, excerpt

EVALUATED_ONCE = Text(
    "The initial assignments of {names} were worked out once, on import. They no longer follow "
    "the values that they came from.",
    "Nilai awal (initial assignment) untuk {names} dihitung sekali saat impor, dan tidak lagi "
    "mengikuti nilai asalnya.",
)
FROZEN = Text(
    "Events and conditions were worked out once, from the file's values of {names}. Changing "
    "those does not move them; edit the interventions instead.",
    "Kejadian dan syarat dihitung sekali dari nilai {names} dalam berkas. Mengubah nilai itu tidak "
    "menggesernya; ubah intervensinya.",
)
TIMED = Text(
    "The changes in time of {names} are interventions. A scenario (.json) and SBML keep them; a "
    "model file (.toml) does not.",
    "Perubahan {names} menurut waktu menjadi intervensi. Skenario (.json) dan SBML menyimpannya; "
    "berkas model (.toml) tidak.",
)
IDLE = Text(
    "These events never happen, and were left out: {names}.",
    "Kejadian ini tidak pernah terjadi, sehingga tidak disertakan: {names}.",
)
AMOUNTS = Text(
    "Napas shows {names} as amounts: the file's concentration times its compartment's size.",
    "Napas menampilkan {names} sebagai jumlah: konsentrasi dalam berkas dikali ukuran "
    "kompartemennya.",
)
HELD = Text(
    "No flow changes the species {names}. They are parameters or definitions, and have no curve.",
    "Tidak ada aliran yang mengubah spesies {names}. Semuanya menjadi parameter atau definisi, "
    "dan tidak memiliki kurva.",
)
FROM_RATE_RULES = Text(
    "The flows of {names} were read from the terms of their rate rules. The curves do not depend "
    "on that reading, but R0 and stochastic runs do; check the diagram.",
    "Aliran untuk {names} disusun dari suku-suku aturan lajunya. Kurva tidak bergantung pada "
    "susunan itu, tetapi R0 dan simulasi stokastik bergantung; periksa diagramnya.",
)
SPLIT = Text(
    "The reactions {names} became several flows each. The curves are the same, but a stochastic "
    "run moves one person at a time.",
    "Reaksi {names} masing-masing menjadi beberapa aliran. Kurvanya sama, tetapi simulasi "
    "stokastik memindahkan orang satu per satu.",
)
NO_EFFECT = Text(
    "The reactions {names} change nothing, and were left out.",
    "Reaksi {names} tidak mengubah apa pun, sehingga tidak disertakan.",
)
SIZELESS = Text(
    "The file gives no size for {names}; 1 was taken.",
    "Berkas tidak menyebut ukuran {names}; dipakai 1.",
)
RENAMED = Text("Renamed for Napas: {names}.", "Nama diganti untuk Napas: {names}.")
CONSTRAINTS = Text(
    "The file's constraints ({names}) are not checked. They do not change the curves.",
    "Batasan (constraint) dalam berkas ({names}) tidak diperiksa. Batasan tidak mengubah kurva.",
)
PACKAGES = Text(
    "The optional SBML packages {names} were not read. They do not change the curves.",
    "Paket SBML opsional {names} tidak dibaca. Paket itu tidak mengubah kurva.",
)
NEW_VALUES = Text(
    "The values of {names} were changed after Napas exported this file. The new ones are used.",
    "Nilai {names} diubah setelah Napas mengekspor berkas ini. Nilai yang baru dipakai.",
)
STALE = Text(
    "This file was changed after Napas exported it, or comes from another version, and its Napas "
    "annotation no longer matches. The SBML was read as it stands, without the annotation's "
    "presets, counts, translations and infected compartments.",
    "Berkas ini diubah setelah diekspor Napas, atau berasal dari versi lain, dan anotasi Napas di "
    "dalamnya tidak lagi cocok. SBML dibaca apa adanya, tanpa set nilai, hitungan, terjemahan, dan "
    "kompartemen terinfeksi dari anotasi itu.",
)


def about(note: Text, names: Iterable[str]) -> list[Text]:
    """Nothing where there are no names."""
    listed = ", ".join(names)
    return [note.format(names=excerpt(listed, 600))] if listed else []
