<?xml version="1.0" encoding="UTF-8"?>
<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2">
  <model id="seipr" name="SEIPR: pneumonia, immunisation, treatment">
    <annotation>
      <scenario xmlns="urn:napas:scenario">{
 &quot;format&quot;: 1,
 &quot;model&quot;: {
  &quot;format&quot;: 1,
  &quot;id&quot;: &quot;seipr&quot;,
  &quot;label&quot;: {
   &quot;en&quot;: &quot;SEIPR: pneumonia, immunisation, treatment&quot;,
   &quot;id&quot;: &quot;SEIPR: pneumonia, imunisasi, pengobatan&quot;
  },
  &quot;description&quot;: {
   &quot;en&quot;: &quot;Pneumonia in children under five. Some newborns are immunised, and sick children can start a treatment that may or may not cure them.&quot;,
   &quot;id&quot;: &quot;Pneumonia pada balita. Sebagian bayi diimunisasi, dan balita yang sakit dapat menjalani pengobatan yang bisa berhasil atau gagal.&quot;
  },
  &quot;citation&quot;: &quot;Imran, Resmawan, Achmad and Nuha. SEIPR-Mathematical Model of the Pneumonia Spreading in Toddlers with Immunization and Treatment Effects.&quot;,
  &quot;time_unit&quot;: &quot;unstated&quot;,
  &quot;until&quot;: 50,
  &quot;assumptions&quot;: [
   {
    &quot;en&quot;: &quot;Everyone mixes with everyone else equally, and nobody moves in or out.&quot;,
    &quot;id&quot;: &quot;Semua orang berkontak secara merata, dan tidak ada yang pindah masuk atau keluar.&quot;
   },
   {
    &quot;en&quot;: &quot;Immunisation is given at birth and protects fully, for good; so does recovery.&quot;,
    &quot;id&quot;: &quot;Imunisasi diberikan saat lahir dan melindungi sepenuhnya untuk seterusnya; begitu pula kesembuhan.&quot;
   },
   {
    &quot;en&quot;: &quot;Only sick children who are not in treatment pass the disease on, or die of it.&quot;,
    &quot;id&quot;: &quot;Hanya balita sakit yang belum diobati yang menularkan penyakit atau meninggal karenanya.&quot;
   },
   {
    &quot;en&quot;: &quot;A child recovers only through treatment, and is infectious again if it fails.&quot;,
    &quot;id&quot;: &quot;Balita hanya sembuh lewat pengobatan, dan kembali menular jika pengobatan gagal.&quot;
   },
   {
    &quot;en&quot;: &quot;Children with congenital lung disease skip the latent stage.&quot;,
    &quot;id&quot;: &quot;Balita dengan penyakit paru bawaan tidak melalui masa laten.&quot;
   }
  ],
  &quot;notes&quot;: [
   {
    &quot;en&quot;: &quot;The values are multiples of a reference population, not shares: the endemic point sums to 2.348. The paper&apos;s head counts multiply S by 5,000 and the other groups by 4,000.&quot;,
    &quot;id&quot;: &quot;Nilainya adalah kelipatan dari suatu populasi acuan, bukan proporsi: jumlah titik endemiknya 2,348. Jumlah anak dalam makalah diperoleh dengan mengalikan S dengan 5000 dan kelompok lain dengan 4000.&quot;
   },
   {
    &quot;en&quot;: &quot;The paper&apos;s text gives no starting values, so these were chosen for Napas. They do not affect R0 or the equilibria.&quot;,
    &quot;id&quot;: &quot;Teks makalah tidak memuat nilai awal, sehingga nilai awal di sini dipilih untuk Napas. Nilai awal tidak memengaruhi R0 maupun titik kesetimbangan.&quot;
   },
   {
    &quot;en&quot;: &quot;For theta = 0.5, Table 5 prints R0 = 0.24182, where the stated values give 0.34625. The printed row follows from mu = 0.5.&quot;,
    &quot;id&quot;: &quot;Untuk theta = 0,5, Tabel 5 mencetak R0 = 0,24182, sedangkan nilai yang disebutkan menghasilkan 0,34625. Baris yang tercetak diperoleh jika mu = 0,5.&quot;
   }
  ],
  &quot;population&quot;: {
   &quot;kind&quot;: &quot;number&quot;,
   &quot;unit&quot;: {
    &quot;en&quot;: &quot;\u00d7 reference size&quot;,
    &quot;id&quot;: &quot;\u00d7 populasi acuan&quot;
   }
  },
  &quot;compartments&quot;: {
   &quot;S&quot;: {
    &quot;initial&quot;: 0.8,
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Susceptible&quot;,
     &quot;id&quot;: &quot;Rentan&quot;
    },
    &quot;description&quot;: {
     &quot;en&quot;: &quot;Healthy children who can catch pneumonia.&quot;,
     &quot;id&quot;: &quot;Balita sehat yang dapat tertular pneumonia.&quot;
    },
    &quot;source&quot;: {
     &quot;en&quot;: &quot;Chosen for Napas; the paper&apos;s text gives no starting values.&quot;,
     &quot;id&quot;: &quot;Dipilih untuk Napas; teks makalah tidak memuat nilai awal.&quot;
    }
   },
   &quot;E&quot;: {
    &quot;initial&quot;: 0.2,
    &quot;infected&quot;: true,
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Exposed&quot;,
     &quot;id&quot;: &quot;Terpapar&quot;
    },
    &quot;description&quot;: {
     &quot;en&quot;: &quot;Infected, but not yet ill or infectious.&quot;,
     &quot;id&quot;: &quot;Sudah terinfeksi, tetapi belum sakit dan belum menularkan.&quot;
    },
    &quot;source&quot;: {
     &quot;en&quot;: &quot;Chosen for Napas; the paper&apos;s text gives no starting values.&quot;,
     &quot;id&quot;: &quot;Dipilih untuk Napas; teks makalah tidak memuat nilai awal.&quot;
    }
   },
   &quot;I&quot;: {
    &quot;initial&quot;: 0.3,
    &quot;infected&quot;: true,
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Infectious&quot;,
     &quot;id&quot;: &quot;Sakit dan menular&quot;
    },
    &quot;description&quot;: {
     &quot;en&quot;: &quot;Ill with pneumonia and able to pass it on.&quot;,
     &quot;id&quot;: &quot;Sakit pneumonia dan dapat menularkannya.&quot;
    },
    &quot;source&quot;: {
     &quot;en&quot;: &quot;Chosen for Napas; the paper&apos;s text gives no starting values.&quot;,
     &quot;id&quot;: &quot;Dipilih untuk Napas; teks makalah tidak memuat nilai awal.&quot;
    }
   },
   &quot;P&quot;: {
    &quot;initial&quot;: 0.05,
    &quot;infected&quot;: true,
    &quot;label&quot;: {
     &quot;en&quot;: &quot;In treatment&quot;,
     &quot;id&quot;: &quot;Dalam pengobatan&quot;
    },
    &quot;description&quot;: {
     &quot;en&quot;: &quot;Being treated; they do not pass the disease on.&quot;,
     &quot;id&quot;: &quot;Sedang diobati; tidak menularkan penyakit.&quot;
    },
    &quot;source&quot;: {
     &quot;en&quot;: &quot;Chosen for Napas; the paper&apos;s text gives no starting values.&quot;,
     &quot;id&quot;: &quot;Dipilih untuk Napas; teks makalah tidak memuat nilai awal.&quot;
    }
   },
   &quot;R&quot;: {
    &quot;initial&quot;: 0.05,
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Recovered or immunised&quot;,
     &quot;id&quot;: &quot;Sembuh atau diimunisasi&quot;
    },
    &quot;description&quot;: {
     &quot;en&quot;: &quot;Protected for good, after recovery or immunisation.&quot;,
     &quot;id&quot;: &quot;Kebal seterusnya, karena sembuh atau diimunisasi.&quot;
    },
    &quot;source&quot;: {
     &quot;en&quot;: &quot;Chosen for Napas; the paper&apos;s text gives no starting values.&quot;,
     &quot;id&quot;: &quot;Dipilih untuk Napas; teks makalah tidak memuat nilai awal.&quot;
    }
   }
  },
  &quot;parameters&quot;: {
   &quot;theta&quot;: {
    &quot;value&quot;: 0.3,
    &quot;kind&quot;: &quot;share&quot;,
    &quot;lever&quot;: true,
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Share immunised&quot;,
     &quot;id&quot;: &quot;Cakupan imunisasi&quot;
    },
    &quot;description&quot;: {
     &quot;en&quot;: &quot;The share of newborns who are immunised.&quot;,
     &quot;id&quot;: &quot;Proporsi bayi baru lahir yang diimunisasi.&quot;
    },
    &quot;source&quot;: {
     &quot;en&quot;: &quot;Assumed by the authors (their Table 2).&quot;,
     &quot;id&quot;: &quot;Asumsi penulis (Tabel 2 makalah).&quot;
    }
   },
   &quot;omega&quot;: {
    &quot;value&quot;: 0.55,
    &quot;kind&quot;: &quot;rate&quot;,
    &quot;lever&quot;: true,
    &quot;slider&quot;: [
     0,
     2
    ],
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Start of treatment&quot;,
     &quot;id&quot;: &quot;Laju mulai diobati&quot;
    },
    &quot;description&quot;: {
     &quot;en&quot;: &quot;How quickly sick children start treatment.&quot;,
     &quot;id&quot;: &quot;Seberapa cepat balita yang sakit mulai diobati.&quot;
    },
    &quot;source&quot;: {
     &quot;en&quot;: &quot;The paper&apos;s Table 2, taken there from a tuberculosis model by Fajariyah, Sukestiyarno and Junaedi (2018).&quot;,
     &quot;id&quot;: &quot;Tabel 2 makalah, yang mengambilnya dari model tuberkulosis Fajariyah, Sukestiyarno, dan Junaedi (2018).&quot;
    }
   },
   &quot;q&quot;: {
    &quot;value&quot;: 0.01,
    &quot;kind&quot;: &quot;share&quot;,
    &quot;lever&quot;: true,
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Treatment success&quot;,
     &quot;id&quot;: &quot;Keberhasilan pengobatan&quot;
    },
    &quot;description&quot;: {
     &quot;en&quot;: &quot;The share of treatments that cure; the other children become infectious again.&quot;,
     &quot;id&quot;: &quot;Proporsi pengobatan yang menyembuhkan; sisanya kembali sakit dan menular.&quot;
    },
    &quot;source&quot;: {
     &quot;en&quot;: &quot;Assumed by the authors (their Table 2).&quot;,
     &quot;id&quot;: &quot;Asumsi penulis (Tabel 2 makalah).&quot;
    }
   },
   &quot;sigma&quot;: {
    &quot;value&quot;: 0.91,
    &quot;kind&quot;: &quot;rate&quot;,
    &quot;slider&quot;: [
     0,
     2
    ],
    &quot;label&quot;: {
     &quot;en&quot;: &quot;End of treatment&quot;,
     &quot;id&quot;: &quot;Laju selesai diobati&quot;
    },
    &quot;description&quot;: {
     &quot;en&quot;: &quot;How quickly a course of treatment ends.&quot;,
     &quot;id&quot;: &quot;Seberapa cepat pengobatan selesai.&quot;
    },
    &quot;source&quot;: {
     &quot;en&quot;: &quot;The paper&apos;s Table 2, taken there from a tuberculosis model by Fajariyah, Sukestiyarno and Junaedi (2018).&quot;,
     &quot;id&quot;: &quot;Tabel 2 makalah, yang mengambilnya dari model tuberkulosis Fajariyah, Sukestiyarno, dan Junaedi (2018).&quot;
    }
   },
   &quot;alpha&quot;: {
    &quot;value&quot;: 0.98,
    &quot;kind&quot;: &quot;rate&quot;,
    &quot;slider&quot;: [
     0,
     2
    ],
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Transmission&quot;,
     &quot;id&quot;: &quot;Laju penularan&quot;
    },
    &quot;description&quot;: {
     &quot;en&quot;: &quot;How easily infectious children infect susceptible ones.&quot;,
     &quot;id&quot;: &quot;Seberapa mudah balita yang sakit menulari balita yang rentan.&quot;
    },
    &quot;source&quot;: {
     &quot;en&quot;: &quot;Assumed by the authors (their Table 2).&quot;,
     &quot;id&quot;: &quot;Asumsi penulis (Tabel 2 makalah).&quot;
    }
   },
   &quot;delta&quot;: {
    &quot;value&quot;: 0.91,
    &quot;kind&quot;: &quot;rate&quot;,
    &quot;slider&quot;: [
     0,
     2
    ],
    &quot;label&quot;: {
     &quot;en&quot;: &quot;End of latency&quot;,
     &quot;id&quot;: &quot;Akhir masa laten&quot;
    },
    &quot;description&quot;: {
     &quot;en&quot;: &quot;How quickly exposed children fall ill.&quot;,
     &quot;id&quot;: &quot;Seberapa cepat balita yang terpapar menjadi sakit.&quot;
    },
    &quot;source&quot;: {
     &quot;en&quot;: &quot;The paper&apos;s Table 2, taken there from a tuberculosis model by Fajariyah, Sukestiyarno and Junaedi (2018).&quot;,
     &quot;id&quot;: &quot;Tabel 2 makalah, yang mengambilnya dari model tuberkulosis Fajariyah, Sukestiyarno, dan Junaedi (2018).&quot;
    }
   },
   &quot;beta&quot;: {
    &quot;value&quot;: 0.3,
    &quot;kind&quot;: &quot;share&quot;,
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Congenital lung disease&quot;,
     &quot;id&quot;: &quot;Penyakit paru bawaan&quot;
    },
    &quot;description&quot;: {
     &quot;en&quot;: &quot;The share of children born with lung disease, who fall ill at once when infected.&quot;,
     &quot;id&quot;: &quot;Proporsi balita dengan penyakit paru bawaan, yang langsung sakit begitu tertular.&quot;
    },
    &quot;source&quot;: {
     &quot;en&quot;: &quot;Assumed by the authors (their Table 2).&quot;,
     &quot;id&quot;: &quot;Asumsi penulis (Tabel 2 makalah).&quot;
    }
   },
   &quot;tau&quot;: {
    &quot;value&quot;: 0.3,
    &quot;kind&quot;: &quot;rate&quot;,
    &quot;slider&quot;: [
     0,
     1
    ],
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Deaths from pneumonia&quot;,
     &quot;id&quot;: &quot;Kematian akibat pneumonia&quot;
    },
    &quot;description&quot;: {
     &quot;en&quot;: &quot;How quickly untreated sick children die of pneumonia.&quot;,
     &quot;id&quot;: &quot;Laju kematian akibat pneumonia pada balita sakit yang belum diobati.&quot;
    },
    &quot;source&quot;: {
     &quot;en&quot;: &quot;The paper&apos;s Table 2, taken there from a tuberculosis model by Fajariyah, Sukestiyarno and Junaedi (2018).&quot;,
     &quot;id&quot;: &quot;Tabel 2 makalah, yang mengambilnya dari model tuberkulosis Fajariyah, Sukestiyarno, dan Junaedi (2018).&quot;
    }
   },
   &quot;Lambda&quot;: {
    &quot;value&quot;: 0.8,
    &quot;kind&quot;: &quot;rate&quot;,
    &quot;slider&quot;: [
     0,
     2
    ],
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Births&quot;,
     &quot;id&quot;: &quot;Kelahiran&quot;
    },
    &quot;description&quot;: {
     &quot;en&quot;: &quot;Newborns joining the population.&quot;,
     &quot;id&quot;: &quot;Bayi baru lahir yang masuk ke populasi.&quot;
    },
    &quot;source&quot;: {
     &quot;en&quot;: &quot;Assumed by the authors (their Table 2).&quot;,
     &quot;id&quot;: &quot;Asumsi penulis (Tabel 2 makalah).&quot;
    }
   },
   &quot;mu&quot;: {
    &quot;value&quot;: 0.3,
    &quot;kind&quot;: &quot;rate&quot;,
    &quot;slider&quot;: [
     0.01,
     1
    ],
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Natural deaths&quot;,
     &quot;id&quot;: &quot;Kematian alami&quot;
    },
    &quot;description&quot;: {
     &quot;en&quot;: &quot;Deaths from other causes, in every group.&quot;,
     &quot;id&quot;: &quot;Kematian karena sebab lain, di semua kelompok.&quot;
    },
    &quot;source&quot;: {
     &quot;en&quot;: &quot;Assumed by the authors (their Table 2).&quot;,
     &quot;id&quot;: &quot;Asumsi penulis (Tabel 2 makalah).&quot;
    }
   }
  },
  &quot;flows&quot;: [
   {
    &quot;to&quot;: &quot;S&quot;,
    &quot;rate&quot;: &quot;Lambda * (1 - theta)&quot;,
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Births, not immunised&quot;,
     &quot;id&quot;: &quot;Kelahiran, tidak diimunisasi&quot;
    }
   },
   {
    &quot;to&quot;: &quot;R&quot;,
    &quot;rate&quot;: &quot;Lambda * theta&quot;,
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Births, immunised&quot;,
     &quot;id&quot;: &quot;Kelahiran, diimunisasi&quot;
    }
   },
   {
    &quot;from&quot;: &quot;S&quot;,
    &quot;to&quot;: &quot;E&quot;,
    &quot;rate&quot;: &quot;(1 - beta) * alpha * I * S&quot;,
    &quot;infection&quot;: true,
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Infection&quot;,
     &quot;id&quot;: &quot;Penularan&quot;
    }
   },
   {
    &quot;from&quot;: &quot;S&quot;,
    &quot;to&quot;: &quot;I&quot;,
    &quot;rate&quot;: &quot;beta * alpha * I * S&quot;,
    &quot;infection&quot;: true,
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Infection with lung disease&quot;,
     &quot;id&quot;: &quot;Penularan pada penyakit paru bawaan&quot;
    }
   },
   {
    &quot;from&quot;: &quot;E&quot;,
    &quot;to&quot;: &quot;I&quot;,
    &quot;rate&quot;: &quot;delta * E&quot;,
    &quot;label&quot;: {
     &quot;en&quot;: &quot;End of latency&quot;,
     &quot;id&quot;: &quot;Akhir masa laten&quot;
    }
   },
   {
    &quot;from&quot;: &quot;I&quot;,
    &quot;to&quot;: &quot;P&quot;,
    &quot;rate&quot;: &quot;omega * I&quot;,
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Start of treatment&quot;,
     &quot;id&quot;: &quot;Mulai diobati&quot;
    }
   },
   {
    &quot;from&quot;: &quot;P&quot;,
    &quot;to&quot;: &quot;I&quot;,
    &quot;rate&quot;: &quot;(1 - q) * sigma * P&quot;,
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Treatment failure&quot;,
     &quot;id&quot;: &quot;Pengobatan gagal&quot;
    }
   },
   {
    &quot;from&quot;: &quot;P&quot;,
    &quot;to&quot;: &quot;R&quot;,
    &quot;rate&quot;: &quot;q * sigma * P&quot;,
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Cure&quot;,
     &quot;id&quot;: &quot;Sembuh&quot;
    }
   },
   {
    &quot;from&quot;: &quot;I&quot;,
    &quot;rate&quot;: &quot;tau * I&quot;,
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Deaths from pneumonia&quot;,
     &quot;id&quot;: &quot;Kematian akibat pneumonia&quot;
    }
   },
   {
    &quot;from&quot;: &quot;S&quot;,
    &quot;rate&quot;: &quot;mu * S&quot;,
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Natural deaths&quot;,
     &quot;id&quot;: &quot;Kematian alami&quot;
    }
   },
   {
    &quot;from&quot;: &quot;E&quot;,
    &quot;rate&quot;: &quot;mu * E&quot;,
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Natural deaths&quot;,
     &quot;id&quot;: &quot;Kematian alami&quot;
    }
   },
   {
    &quot;from&quot;: &quot;I&quot;,
    &quot;rate&quot;: &quot;mu * I&quot;,
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Natural deaths&quot;,
     &quot;id&quot;: &quot;Kematian alami&quot;
    }
   },
   {
    &quot;from&quot;: &quot;P&quot;,
    &quot;rate&quot;: &quot;mu * P&quot;,
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Natural deaths&quot;,
     &quot;id&quot;: &quot;Kematian alami&quot;
    }
   },
   {
    &quot;from&quot;: &quot;R&quot;,
    &quot;rate&quot;: &quot;mu * R&quot;,
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Natural deaths&quot;,
     &quot;id&quot;: &quot;Kematian alami&quot;
    }
   }
  ],
  &quot;counts&quot;: {
   &quot;cases&quot;: {
    &quot;rate&quot;: &quot;beta * alpha * I * S + delta * E&quot;,
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Cases&quot;,
     &quot;id&quot;: &quot;Kasus&quot;
    },
    &quot;description&quot;: {
     &quot;en&quot;: &quot;Episodes of illness that begin.&quot;,
     &quot;id&quot;: &quot;Kejadian sakit yang baru dimulai.&quot;
    }
   },
   &quot;deaths&quot;: {
    &quot;rate&quot;: &quot;tau * I&quot;,
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Deaths&quot;,
     &quot;id&quot;: &quot;Kematian&quot;
    },
    &quot;description&quot;: {
     &quot;en&quot;: &quot;Deaths from the disease.&quot;,
     &quot;id&quot;: &quot;Kematian akibat penyakit ini.&quot;
    }
   }
  },
  &quot;presets&quot;: {
   &quot;endemic&quot;: {
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Endemic (paper, Table 2)&quot;,
     &quot;id&quot;: &quot;Endemik (makalah, Tabel 2)&quot;
    },
    &quot;description&quot;: {
     &quot;en&quot;: &quot;The disease persists at a steady level.&quot;,
     &quot;id&quot;: &quot;Penyakit menetap pada tingkat yang tetap.&quot;
    }
   },
   &quot;disease-free&quot;: {
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Disease-free (paper, Table 2)&quot;,
     &quot;id&quot;: &quot;Bebas penyakit (makalah, Tabel 2)&quot;
    },
    &quot;description&quot;: {
     &quot;en&quot;: &quot;The disease fades out.&quot;,
     &quot;id&quot;: &quot;Penyakit berangsur hilang.&quot;
    },
    &quot;parameters&quot;: {
     &quot;mu&quot;: 0.4,
     &quot;alpha&quot;: 0.5,
     &quot;theta&quot;: 0.5,
     &quot;q&quot;: 0.7
    }
   }
  },
  &quot;experiments&quot;: {
   &quot;table-3&quot;: {
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Table 3: starting treatment sooner&quot;,
     &quot;id&quot;: &quot;Tabel 3: mulai diobati lebih cepat&quot;
    },
    &quot;preset&quot;: &quot;disease-free&quot;,
    &quot;parameter&quot;: &quot;omega&quot;,
    &quot;values&quot;: [
     0.1,
     0.3,
     0.5,
     0.7
    ],
    &quot;group&quot;: &quot;I&quot;
   },
   &quot;table-4&quot;: {
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Table 4: more successful treatment&quot;,
     &quot;id&quot;: &quot;Tabel 4: pengobatan lebih berhasil&quot;
    },
    &quot;preset&quot;: &quot;disease-free&quot;,
    &quot;parameter&quot;: &quot;q&quot;,
    &quot;values&quot;: [
     0.3,
     0.5,
     0.7,
     0.9
    ],
    &quot;group&quot;: &quot;I&quot;
   },
   &quot;table-5&quot;: {
    &quot;label&quot;: {
     &quot;en&quot;: &quot;Table 5: more immunisation&quot;,
     &quot;id&quot;: &quot;Tabel 5: cakupan imunisasi lebih tinggi&quot;
    },
    &quot;preset&quot;: &quot;disease-free&quot;,
    &quot;parameter&quot;: &quot;theta&quot;,
    &quot;values&quot;: [
     0.5,
     0.52,
     0.54,
     0.56
    ],
    &quot;group&quot;: &quot;I&quot;
   }
  },
  &quot;published&quot;: [
   {
    &quot;where&quot;: {
     &quot;en&quot;: &quot;Endemic point&quot;,
     &quot;id&quot;: &quot;Titik endemik&quot;
    },
    &quot;figures&quot;: [
     {
      &quot;of&quot;: &quot;r0&quot;,
      &quot;printed&quot;: &quot;2.04166&quot;
     },
     {
      &quot;of&quot;: &quot;endemic.S&quot;,
      &quot;printed&quot;: &quot;0.914291&quot;
     },
     {
      &quot;of&quot;: &quot;endemic.E&quot;,
      &quot;printed&quot;: &quot;0.165288&quot;
     },
     {
      &quot;of&quot;: &quot;endemic.I&quot;,
      &quot;printed&quot;: &quot;0.318874&quot;
     },
     {
      &quot;of&quot;: &quot;endemic.P&quot;,
      &quot;printed&quot;: &quot;0.144943&quot;
     },
     {
      &quot;of&quot;: &quot;endemic.R&quot;,
      &quot;printed&quot;: &quot;0.804397&quot;
     }
    ]
   },
   {
    &quot;where&quot;: {
     &quot;en&quot;: &quot;Endemic point, as head counts&quot;,
     &quot;id&quot;: &quot;Titik endemik, dalam jumlah anak&quot;
    },
    &quot;times&quot;: 5000,
    &quot;reason&quot;: {
     &quot;en&quot;: &quot;The paper multiplies S by 5,000.&quot;,
     &quot;id&quot;: &quot;Makalah mengalikan S dengan 5000.&quot;
    },
    &quot;figures&quot;: [
     {
      &quot;of&quot;: &quot;endemic.S&quot;,
      &quot;printed&quot;: &quot;4571&quot;
     }
    ]
   },
   {
    &quot;where&quot;: {
     &quot;en&quot;: &quot;Endemic point, as head counts&quot;,
     &quot;id&quot;: &quot;Titik endemik, dalam jumlah anak&quot;
    },
    &quot;times&quot;: 4000,
    &quot;reason&quot;: {
     &quot;en&quot;: &quot;Multiplied by 4,000, with the fraction dropped.&quot;,
     &quot;id&quot;: &quot;Dikalikan 4000, lalu pecahannya dibuang.&quot;
    },
    &quot;figures&quot;: [
     {
      &quot;of&quot;: &quot;endemic.E&quot;,
      &quot;printed&quot;: &quot;661&quot;
     },
     {
      &quot;of&quot;: &quot;endemic.I&quot;,
      &quot;printed&quot;: &quot;1275&quot;
     },
     {
      &quot;of&quot;: &quot;endemic.P&quot;,
      &quot;printed&quot;: &quot;579&quot;
     },
     {
      &quot;of&quot;: &quot;endemic.R&quot;,
      &quot;printed&quot;: &quot;3217&quot;
     }
    ]
   },
   {
    &quot;where&quot;: {
     &quot;en&quot;: &quot;Disease-free point&quot;,
     &quot;id&quot;: &quot;Titik bebas penyakit&quot;
    },
    &quot;preset&quot;: &quot;disease-free&quot;,
    &quot;figures&quot;: [
     {
      &quot;of&quot;: &quot;r0&quot;,
      &quot;printed&quot;: &quot;0.346253&quot;
     },
     {
      &quot;of&quot;: &quot;disease-free.S&quot;,
      &quot;printed&quot;: &quot;1&quot;
     },
     {
      &quot;of&quot;: &quot;disease-free.E&quot;,
      &quot;printed&quot;: &quot;0&quot;
     },
     {
      &quot;of&quot;: &quot;disease-free.I&quot;,
      &quot;printed&quot;: &quot;0&quot;
     },
     {
      &quot;of&quot;: &quot;disease-free.P&quot;,
      &quot;printed&quot;: &quot;0&quot;
     },
     {
      &quot;of&quot;: &quot;disease-free.R&quot;,
      &quot;printed&quot;: &quot;1&quot;
     }
    ]
   },
   {
    &quot;where&quot;: {
     &quot;en&quot;: &quot;Table 3&quot;,
     &quot;id&quot;: &quot;Tabel 3&quot;
    },
    &quot;preset&quot;: &quot;disease-free&quot;,
    &quot;figures&quot;: [
     {
      &quot;of&quot;: &quot;r0&quot;,
      &quot;printed&quot;: &quot;0.50456&quot;,
      &quot;at&quot;: {
       &quot;omega&quot;: 0.1
      }
     },
     {
      &quot;of&quot;: &quot;r0&quot;,
      &quot;printed&quot;: &quot;0.41935&quot;,
      &quot;at&quot;: {
       &quot;omega&quot;: 0.3
      }
     },
     {
      &quot;of&quot;: &quot;r0&quot;,
      &quot;printed&quot;: &quot;0.35876&quot;,
      &quot;at&quot;: {
       &quot;omega&quot;: 0.5
      }
     },
     {
      &quot;of&quot;: &quot;r0&quot;,
      &quot;printed&quot;: &quot;0.31347&quot;,
      &quot;at&quot;: {
       &quot;omega&quot;: 0.7
      }
     }
    ]
   },
   {
    &quot;where&quot;: {
     &quot;en&quot;: &quot;Table 4&quot;,
     &quot;id&quot;: &quot;Tabel 4&quot;
    },
    &quot;preset&quot;: &quot;disease-free&quot;,
    &quot;figures&quot;: [
     {
      &quot;of&quot;: &quot;r0&quot;,
      &quot;printed&quot;: &quot;0.40011&quot;,
      &quot;at&quot;: {
       &quot;q&quot;: 0.3
      }
     },
     {
      &quot;of&quot;: &quot;r0&quot;,
      &quot;printed&quot;: &quot;0.37124&quot;,
      &quot;at&quot;: {
       &quot;q&quot;: 0.5
      }
     },
     {
      &quot;of&quot;: &quot;r0&quot;,
      &quot;printed&quot;: &quot;0.34625&quot;,
      &quot;at&quot;: {
       &quot;q&quot;: 0.7
      }
     },
     {
      &quot;of&quot;: &quot;r0&quot;,
      &quot;printed&quot;: &quot;0.32442&quot;,
      &quot;at&quot;: {
       &quot;q&quot;: 0.9
      }
     }
    ]
   },
   {
    &quot;where&quot;: {
     &quot;en&quot;: &quot;Table 5&quot;,
     &quot;id&quot;: &quot;Tabel 5&quot;
    },
    &quot;preset&quot;: &quot;disease-free&quot;,
    &quot;reason&quot;: {
     &quot;en&quot;: &quot;The printed row follows from mu = 0.5, where Table 2 states 0.4.&quot;,
     &quot;id&quot;: &quot;Baris yang tercetak diperoleh jika mu = 0,5, sedangkan Tabel 2 menyebut 0,4.&quot;
    },
    &quot;figures&quot;: [
     {
      &quot;of&quot;: &quot;r0&quot;,
      &quot;printed&quot;: &quot;0.24182&quot;,
      &quot;at&quot;: {
       &quot;theta&quot;: 0.5
      },
      &quot;computed&quot;: &quot;0.34625&quot;
     },
     {
      &quot;of&quot;: &quot;r0&quot;,
      &quot;printed&quot;: &quot;0.23215&quot;,
      &quot;at&quot;: {
       &quot;theta&quot;: 0.52
      },
      &quot;computed&quot;: &quot;0.33240&quot;
     },
     {
      &quot;of&quot;: &quot;r0&quot;,
      &quot;printed&quot;: &quot;0.22248&quot;,
      &quot;at&quot;: {
       &quot;theta&quot;: 0.54
      },
      &quot;computed&quot;: &quot;0.31855&quot;
     },
     {
      &quot;of&quot;: &quot;r0&quot;,
      &quot;printed&quot;: &quot;0.21280&quot;,
      &quot;at&quot;: {
       &quot;theta&quot;: 0.56
      },
      &quot;computed&quot;: &quot;0.30470&quot;
     }
    ]
   },
   {
    &quot;where&quot;: {
     &quot;en&quot;: &quot;Table 5, with mu = 0.5&quot;,
     &quot;id&quot;: &quot;Tabel 5, dengan mu = 0,5&quot;
    },
    &quot;preset&quot;: &quot;disease-free&quot;,
    &quot;parameters&quot;: {
     &quot;mu&quot;: 0.5
    },
    &quot;figures&quot;: [
     {
      &quot;of&quot;: &quot;r0&quot;,
      &quot;printed&quot;: &quot;0.24182&quot;,
      &quot;at&quot;: {
       &quot;theta&quot;: 0.5
      }
     },
     {
      &quot;of&quot;: &quot;r0&quot;,
      &quot;printed&quot;: &quot;0.23215&quot;,
      &quot;at&quot;: {
       &quot;theta&quot;: 0.52
      }
     },
     {
      &quot;of&quot;: &quot;r0&quot;,
      &quot;printed&quot;: &quot;0.22248&quot;,
      &quot;at&quot;: {
       &quot;theta&quot;: 0.54
      }
     },
     {
      &quot;of&quot;: &quot;r0&quot;,
      &quot;printed&quot;: &quot;0.21280&quot;,
      &quot;at&quot;: {
       &quot;theta&quot;: 0.56
      }
     }
    ]
   }
  ]
 },
 &quot;preset&quot;: &quot;disease-free&quot;,
 &quot;parameters&quot;: {
  &quot;theta&quot;: 0.45,
  &quot;omega&quot;: 0.55,
  &quot;q&quot;: 0.7,
  &quot;sigma&quot;: 0.91,
  &quot;alpha&quot;: 0.65,
  &quot;delta&quot;: 0.91,
  &quot;beta&quot;: 0.3,
  &quot;tau&quot;: 0.3,
  &quot;Lambda&quot;: 0.8,
  &quot;mu&quot;: 0.4
 },
 &quot;initial&quot;: {
  &quot;S&quot;: 0.8,
  &quot;E&quot;: 0.2,
  &quot;I&quot;: 0.11,
  &quot;P&quot;: 0.05,
  &quot;R&quot;: 0.05
 },
 &quot;until&quot;: 80.0,
 &quot;points&quot;: 161,
 &quot;method&quot;: &quot;rk4&quot;,
 &quot;step&quot;: 0.25,
 &quot;interventions&quot;: [
  {
   &quot;parameter&quot;: &quot;theta&quot;,
   &quot;value&quot;: 0.9,
   &quot;start&quot;: 10.0,
   &quot;end&quot;: 30.0,
   &quot;ramp&quot;: 0.0
  },
  {
   &quot;parameter&quot;: &quot;omega&quot;,
   &quot;value&quot;: 0.8,
   &quot;start&quot;: 5.0,
   &quot;ramp&quot;: 12.0
  }
 ],
 &quot;view&quot;: {
  &quot;layout&quot;: &quot;panels&quot;,
  &quot;log_scale&quot;: true,
  &quot;equilibrium_lines&quot;: true,
  &quot;hidden&quot;: [
   &quot;E&quot;,
   &quot;R&quot;
  ]
 },
 &quot;study&quot;: {
  &quot;parameter&quot;: &quot;omega&quot;,
  &quot;values&quot;: [
   0.1,
   0.3
  ],
  &quot;span&quot;: [
   0.05,
   0.95
  ],
  &quot;second&quot;: &quot;theta&quot;,
  &quot;second_span&quot;: [
   0.1,
   0.8
  ],
  &quot;group&quot;: &quot;P&quot;,
  &quot;across&quot;: &quot;E&quot;,
  &quot;equilibrium&quot;: 1,
  &quot;starts&quot;: [
   {
    &quot;S&quot;: 0.5,
    &quot;E&quot;: 0.2,
    &quot;I&quot;: 0.11,
    &quot;P&quot;: 0.05,
    &quot;R&quot;: 0.05
   }
  ],
  &quot;pins&quot;: [
   {
    &quot;name&quot;: &quot;Tanpa imunisasi&quot;,
    &quot;preset&quot;: &quot;disease-free&quot;,
    &quot;parameters&quot;: {
     &quot;theta&quot;: 0.2,
     &quot;omega&quot;: 0.55,
     &quot;q&quot;: 0.7,
     &quot;sigma&quot;: 0.91,
     &quot;alpha&quot;: 0.5,
     &quot;delta&quot;: 0.91,
     &quot;beta&quot;: 0.3,
     &quot;tau&quot;: 0.3,
     &quot;Lambda&quot;: 0.8,
     &quot;mu&quot;: 0.4
    },
    &quot;initial&quot;: {
     &quot;S&quot;: 0.8,
     &quot;E&quot;: 0.2,
     &quot;I&quot;: 0.11,
     &quot;P&quot;: 0.05,
     &quot;R&quot;: 0.05
    },
    &quot;until&quot;: 80.0,
    &quot;points&quot;: 161,
    &quot;method&quot;: &quot;rk4&quot;,
    &quot;step&quot;: 0.25,
    &quot;interventions&quot;: [
     {
      &quot;parameter&quot;: &quot;theta&quot;,
      &quot;value&quot;: 0.9,
      &quot;start&quot;: 10.0,
      &quot;end&quot;: 30.0,
      &quot;ramp&quot;: 0.0
     },
     {
      &quot;parameter&quot;: &quot;omega&quot;,
      &quot;value&quot;: 0.8,
      &quot;start&quot;: 5.0,
      &quot;ramp&quot;: 12.0
     }
    ]
   },
   {
    &quot;name&quot;: &quot;&quot;,
    &quot;preset&quot;: &quot;disease-free&quot;,
    &quot;parameters&quot;: {
     &quot;theta&quot;: 0.45,
     &quot;omega&quot;: 0.55,
     &quot;q&quot;: 0.7,
     &quot;sigma&quot;: 0.91,
     &quot;alpha&quot;: 0.5,
     &quot;delta&quot;: 0.91,
     &quot;beta&quot;: 0.3,
     &quot;tau&quot;: 0.3,
     &quot;Lambda&quot;: 0.8,
     &quot;mu&quot;: 0.4
    },
    &quot;initial&quot;: {
     &quot;S&quot;: 0.8,
     &quot;E&quot;: 0.2,
     &quot;I&quot;: 0.11,
     &quot;P&quot;: 0.05,
     &quot;R&quot;: 0.05
    },
    &quot;until&quot;: 80.0,
    &quot;points&quot;: 161,
    &quot;method&quot;: &quot;rk4&quot;,
    &quot;step&quot;: 0.25,
    &quot;interventions&quot;: []
   }
  ],
  &quot;ranges&quot;: {
   &quot;alpha&quot;: {
    &quot;low&quot;: 0.4,
    &quot;high&quot;: 0.9,
    &quot;around&quot;: 0.5
   }
  },
  &quot;output&quot;: &quot;peak&quot;,
  &quot;runs&quot;: 200,
  &quot;population&quot;: 2500,
  &quot;fit&quot;: {
   &quot;estimate&quot;: [
    &quot;alpha&quot;,
    &quot;I&quot;
   ],
   &quot;observe&quot;: &quot;cases&quot;,
   &quot;likelihood&quot;: &quot;poisson&quot;,
   &quot;start&quot;: &quot;2023-12-25&quot;,
   &quot;time_unit&quot;: &quot;month&quot;,
   &quot;reporting&quot;: &quot;estimate&quot;,
   &quot;bounds&quot;: {
    &quot;alpha&quot;: [
     0.1,
     2.0
    ]
   }
  },
  &quot;seed&quot;: 0
 },
 &quot;page&quot;: &quot;family&quot;
}</scenario>
    </annotation>
    <listOfCompartments>
      <compartment id="population" spatialDimensions="3" size="1" constant="true"/>
    </listOfCompartments>
    <listOfSpecies>
      <species id="S" name="Susceptible" compartment="population" initialAmount="0.8" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species id="E" name="Exposed" compartment="population" initialAmount="0.2" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species id="I" name="Infectious" compartment="population" initialAmount="0.11" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species id="P" name="In treatment" compartment="population" initialAmount="0.05" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
      <species id="R" name="Recovered or immunised" compartment="population" initialAmount="0.05" hasOnlySubstanceUnits="true" boundaryCondition="false" constant="false"/>
    </listOfSpecies>
    <listOfParameters>
      <parameter id="theta" name="Share immunised" value="0.45" constant="false"/>
      <parameter id="omega" name="Start of treatment" constant="false"/>
      <parameter id="q" name="Treatment success" value="0.7" constant="true"/>
      <parameter id="sigma" name="End of treatment" value="0.91" constant="true"/>
      <parameter id="alpha" name="Transmission" value="0.65" constant="true"/>
      <parameter id="delta" name="End of latency" value="0.91" constant="true"/>
      <parameter id="beta" name="Congenital lung disease" value="0.3" constant="true"/>
      <parameter id="tau" name="Deaths from pneumonia" value="0.3" constant="true"/>
      <parameter id="Lambda" name="Births" value="0.8" constant="true"/>
      <parameter id="mu" name="Natural deaths" value="0.4" constant="true"/>
      <parameter id="cases" name="Cases (total since time 0)" value="0" constant="false"/>
      <parameter id="deaths" name="Deaths (total since time 0)" value="0" constant="false"/>
      <parameter id="omega_baseline" value="0.55" constant="true"/>
      <parameter id="omega_change_1_on" value="0" constant="false"/>
    </listOfParameters>
    <listOfRules>
      <assignmentRule variable="omega">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <plus/>
            <apply>
              <times/>
              <apply>
                <minus/>
                <cn> 1 </cn>
                <apply>
                  <times/>
                  <ci> omega_change_1_on </ci>
                  <apply>
                    <min/>
                    <cn> 1 </cn>
                    <apply>
                      <divide/>
                      <apply>
                        <minus/>
                        <csymbol encoding="text" definitionURL="http://www.sbml.org/sbml/symbols/time"> time </csymbol>
                        <cn> 5 </cn>
                      </apply>
                      <cn> 12 </cn>
                    </apply>
                  </apply>
                </apply>
              </apply>
              <ci> omega_baseline </ci>
            </apply>
            <apply>
              <times/>
              <ci> omega_change_1_on </ci>
              <apply>
                <min/>
                <cn> 1 </cn>
                <apply>
                  <divide/>
                  <apply>
                    <minus/>
                    <csymbol encoding="text" definitionURL="http://www.sbml.org/sbml/symbols/time"> time </csymbol>
                    <cn> 5 </cn>
                  </apply>
                  <cn> 12 </cn>
                </apply>
              </apply>
              <cn> 0.8 </cn>
            </apply>
          </apply>
        </math>
      </assignmentRule>
      <rateRule variable="cases">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <plus/>
            <apply>
              <times/>
              <ci> beta </ci>
              <ci> alpha </ci>
              <ci> I </ci>
              <ci> S </ci>
            </apply>
            <apply>
              <times/>
              <ci> delta </ci>
              <ci> E </ci>
            </apply>
          </apply>
        </math>
      </rateRule>
      <rateRule variable="deaths">
        <math xmlns="http://www.w3.org/1998/Math/MathML">
          <apply>
            <times/>
            <ci> tau </ci>
            <ci> I </ci>
          </apply>
        </math>
      </rateRule>
    </listOfRules>
    <listOfReactions>
      <reaction id="to_S" name="Births, not immunised" reversible="false">
        <listOfProducts>
          <speciesReference species="S" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> Lambda </ci>
              <apply>
                <minus/>
                <cn> 1 </cn>
                <ci> theta </ci>
              </apply>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="to_R" name="Births, immunised" reversible="false">
        <listOfProducts>
          <speciesReference species="R" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> Lambda </ci>
              <ci> theta </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="S_to_E" name="Infection" reversible="false">
        <listOfReactants>
          <speciesReference species="S" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="E" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <listOfModifiers>
          <modifierSpeciesReference species="I"/>
        </listOfModifiers>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <apply>
                <minus/>
                <cn> 1 </cn>
                <ci> beta </ci>
              </apply>
              <ci> alpha </ci>
              <ci> I </ci>
              <ci> S </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="S_to_I" name="Infection with lung disease" reversible="false">
        <listOfReactants>
          <speciesReference species="S" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="I" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> beta </ci>
              <ci> alpha </ci>
              <ci> I </ci>
              <ci> S </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="E_to_I" name="End of latency" reversible="false">
        <listOfReactants>
          <speciesReference species="E" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="I" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> delta </ci>
              <ci> E </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="I_to_P" name="Start of treatment" reversible="false">
        <listOfReactants>
          <speciesReference species="I" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="P" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> omega </ci>
              <ci> I </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="P_to_I" name="Treatment failure" reversible="false">
        <listOfReactants>
          <speciesReference species="P" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="I" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <apply>
                <minus/>
                <cn> 1 </cn>
                <ci> q </ci>
              </apply>
              <ci> sigma </ci>
              <ci> P </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="P_to_R" name="Cure" reversible="false">
        <listOfReactants>
          <speciesReference species="P" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <listOfProducts>
          <speciesReference species="R" stoichiometry="1" constant="true"/>
        </listOfProducts>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> q </ci>
              <ci> sigma </ci>
              <ci> P </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="I_out" name="Deaths from pneumonia" reversible="false">
        <listOfReactants>
          <speciesReference species="I" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> tau </ci>
              <ci> I </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="S_out" name="Natural deaths" reversible="false">
        <listOfReactants>
          <speciesReference species="S" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> mu </ci>
              <ci> S </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="E_out" name="Natural deaths" reversible="false">
        <listOfReactants>
          <speciesReference species="E" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> mu </ci>
              <ci> E </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="I_out_1" name="Natural deaths" reversible="false">
        <listOfReactants>
          <speciesReference species="I" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> mu </ci>
              <ci> I </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="P_out" name="Natural deaths" reversible="false">
        <listOfReactants>
          <speciesReference species="P" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> mu </ci>
              <ci> P </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
      <reaction id="R_out" name="Natural deaths" reversible="false">
        <listOfReactants>
          <speciesReference species="R" stoichiometry="1" constant="true"/>
        </listOfReactants>
        <kineticLaw>
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <times/>
              <ci> mu </ci>
              <ci> R </ci>
            </apply>
          </math>
        </kineticLaw>
      </reaction>
    </listOfReactions>
    <listOfEvents>
      <event id="change_1" useValuesFromTriggerTime="true">
        <trigger initialValue="false" persistent="true">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <geq/>
              <csymbol encoding="text" definitionURL="http://www.sbml.org/sbml/symbols/time"> time </csymbol>
              <cn> 5 </cn>
            </apply>
          </math>
        </trigger>
        <listOfEventAssignments>
          <eventAssignment variable="omega_change_1_on">
            <math xmlns="http://www.w3.org/1998/Math/MathML">
              <cn> 1 </cn>
            </math>
          </eventAssignment>
        </listOfEventAssignments>
      </event>
      <event id="change_2" useValuesFromTriggerTime="true">
        <trigger initialValue="false" persistent="true">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <geq/>
              <csymbol encoding="text" definitionURL="http://www.sbml.org/sbml/symbols/time"> time </csymbol>
              <cn> 10 </cn>
            </apply>
          </math>
        </trigger>
        <listOfEventAssignments>
          <eventAssignment variable="theta">
            <math xmlns="http://www.w3.org/1998/Math/MathML">
              <cn> 0.9 </cn>
            </math>
          </eventAssignment>
        </listOfEventAssignments>
      </event>
      <event id="change_3" useValuesFromTriggerTime="true">
        <trigger initialValue="false" persistent="true">
          <math xmlns="http://www.w3.org/1998/Math/MathML">
            <apply>
              <geq/>
              <csymbol encoding="text" definitionURL="http://www.sbml.org/sbml/symbols/time"> time </csymbol>
              <cn> 30 </cn>
            </apply>
          </math>
        </trigger>
        <listOfEventAssignments>
          <eventAssignment variable="theta">
            <math xmlns="http://www.w3.org/1998/Math/MathML">
              <cn> 0.45 </cn>
            </math>
          </eventAssignment>
        </listOfEventAssignments>
      </event>
    </listOfEvents>
  </model>
</sbml>
