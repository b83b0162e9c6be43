"""The percentage of under-fives whom Indonesia's programme expects to have pneumonia in a year."""

from core.text import Text

PROVINCE = Text("province", "provinsi")
SOURCE = Text(
    "Profil Kesehatan Indonesia 2016, Table 6.1", "Profil Kesehatan Indonesia 2016, Tabel 6.1"
)
NATIONAL = "Indonesia"

EXPECTED_PERCENT = {
    NATIONAL: 3.55,
    "Aceh": 4.46,
    "Sumatera Utara": 2.99,
    "Sumatera Barat": 3.91,
    "Riau": 2.67,
    "Jambi": 3.15,
    "Sumatera Selatan": 3.61,
    "Bengkulu": 2.00,
    "Lampung": 2.23,
    "Kep. Bangka Belitung": 6.05,
    "Kepulauan Riau": 3.98,
    "DKI Jakarta": 4.24,
    "Jawa Barat": 4.62,
    "Jawa Tengah": 3.61,
    "DI Yogyakarta": 4.32,
    "Jawa Timur": 4.45,
    "Banten": 4.12,
    "Bali": 2.05,
    "Nusa Tenggara Barat": 6.38,
    "Nusa Tenggara Timur": 4.28,
    "Kalimantan Barat": 2.12,
    "Kalimantan Tengah": 4.37,
    "Kalimantan Selatan": 5.53,
    "Kalimantan Timur": 2.86,
    "Sulawesi Utara": 2.68,
    "Sulawesi Tengah": 5.19,
    "Sulawesi Selatan": 3.79,
    "Sulawesi Tenggara": 3.84,
    "Gorontalo": 4.84,
    "Sulawesi Barat": 4.88,
    "Maluku": 3.74,
    "Maluku Utara": 2.29,
    "Papua Barat": 2.88,
    "Papua": 2.80,
}
