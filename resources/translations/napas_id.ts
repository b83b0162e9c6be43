<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="id_ID">
<context>
    <name>Answer</name>
    <message>
        <source>R0, the basic reproduction number: how many people one case infects where nobody else is infected. Above 1 the disease can spread.</source>
        <translation>R0, angka reproduksi dasar: banyaknya orang yang tertular dari satu kasus saat belum ada kasus lain. Jika di atas 1, penyakit dapat menyebar.</translation>
    </message>
    <message>
        <source>Calculating…</source>
        <translation>Sedang menghitung…</translation>
    </message>
</context>
<context>
    <name>CurvesPage</name>
    <message>
        <source>Separate panels</source>
        <translation>Panel terpisah</translation>
    </message>
    <message>
        <source>One panel for each group, with its own scale, for up to {most}.</source>
        <translation>Satu panel untuk tiap kelompok dengan skalanya sendiri, paling banyak {most}.</translation>
    </message>
    <message>
        <source>Log scale</source>
        <translation>Skala log</translation>
    </message>
    <message>
        <source>Shows small and large groups together. Zero lies below the axis.</source>
        <translation>Memperlihatkan kelompok kecil dan besar sekaligus. Nilai nol berada di bawah sumbu.</translation>
    </message>
    <message>
        <source>Equilibrium lines</source>
        <translation>Garis setimbang</translation>
    </message>
    <message>
        <source>Thin dashed lines at each stable equilibrium, if there is one.</source>
        <translation>Garis putus-putus tipis pada tiap titik kesetimbangan yang stabil, jika ada.</translation>
    </message>
    <message>
        <source>Zoom in (or turn the wheel on the plot)</source>
        <translation>Perbesar (atau putar roda mouse di atas grafik)</translation>
    </message>
    <message>
        <source>Zoom out</source>
        <translation>Perkecil</translation>
    </message>
    <message>
        <source>Reset zoom</source>
        <translation>Lihat semua</translation>
    </message>
    <message>
        <source>Or double-click the plot</source>
        <translation>Atau klik ganda pada grafik</translation>
    </message>
</context>
<context>
    <name>Dialogs</name>
    <message>
        <source>{name} already exists. Replace it?</source>
        <translation>{name} sudah ada. Timpa berkas itu?</translation>
    </message>
</context>
<context>
    <name>EquilibriaPage</name>
    <message>
        <source>At an equilibrium the size of every group stays the same. After a small disturbance the groups return to a stable one, and move away from an unstable one.</source>
        <translation>Pada titik kesetimbangan, besar setiap kelompok tidak berubah lagi. Setelah gangguan kecil, keadaan kembali ke titik yang stabil dan menjauhi titik yang tidak stabil.</translation>
    </message>
    <message>
        <source>Equilibria</source>
        <translation>Titik kesetimbangan</translation>
    </message>
    <message>
        <source>Stability</source>
        <translation>Kestabilan</translation>
    </message>
    <message>
        <source>Eigenvalue {number}</source>
        <translation>Nilai eigen {number}</translation>
    </message>
    <message>
        <source>No endemic equilibrium was found at these values.</source>
        <translation>Tidak ditemukan titik kesetimbangan endemik pada nilai-nilai ini.</translation>
    </message>
    <message>
        <source>Unit of the groups: {unit}.</source>
        <translation>Satuan kelompok: {unit}.</translation>
    </message>
    <message>
        <source>An equilibrium is stable when every eigenvalue has a negative real part, and undecided when the largest real part is zero.</source>
        <translation>Titik kesetimbangan stabil jika bagian real semua nilai eigennya negatif, dan belum dapat dipastikan jika bagian real yang terbesar nol.</translation>
    </message>
</context>
<context>
    <name>ErrorReporter</name>
    <message>
        <source>Napas met an unexpected error. Your work is still open: save it under a new name, then restart Napas.</source>
        <translation>Terjadi kesalahan tak terduga. Pekerjaan Anda masih terbuka: simpan dengan nama baru, lalu buka ulang Napas.</translation>
    </message>
</context>
<context>
    <name>Exports</name>
    <message>
        <source>Nothing was exported.</source>
        <translation>Tidak ada yang diekspor.</translation>
    </message>
    <message>
        <source>PNG image (*.png)</source>
        <translation>Gambar PNG (*.png)</translation>
    </message>
    <message>
        <source>The figure is copied. Paste it into a document.</source>
        <translation>Grafik sudah disalin. Tempelkan ke dokumen.</translation>
    </message>
    <message>
        <source>CSV for Excel on this computer (*.csv)</source>
        <translation>CSV untuk Excel di komputer ini (*.csv)</translation>
    </message>
    <message>
        <source>CSV with a decimal comma: 0,5 (*.csv)</source>
        <translation>CSV dengan koma desimal: 0,5 (*.csv)</translation>
    </message>
    <message>
        <source>CSV with a decimal point: 0.5 (*.csv)</source>
        <translation>CSV dengan titik desimal: 0.5 (*.csv)</translation>
    </message>
    <message>
        <source>Export numbers</source>
        <translation>Ekspor angka</translation>
    </message>
    <message>
        <source>Saved {path}</source>
        <translation>Tersimpan: {path}</translation>
    </message>
    <message>
        <source>Save figure</source>
        <translation>Simpan grafik</translation>
    </message>
</context>
<context>
    <name>Figure</name>
    <message>
        <source>Stable equilibrium</source>
        <translation>Kesetimbangan stabil</translation>
    </message>
    <message>
        <source>Every group is hidden.</source>
        <translation>Semua kelompok disembunyikan.</translation>
    </message>
    <message>
        <source>{preset}, changed: {values}</source>
        <translation>{preset}, diubah: {values}</translation>
    </message>
    <message>
        <source>Group size</source>
        <translation>Besar kelompok</translation>
    </message>
    <message>
        <source>log scale</source>
        <translation>skala log</translation>
    </message>
</context>
<context>
    <name>Files</name>
    <message>
        <source>Scenarios and models (*.json *.toml)</source>
        <translation>Skenario dan model (*.json *.toml)</translation>
    </message>
    <message>
        <source>All files (*)</source>
        <translation>Semua berkas (*)</translation>
    </message>
    <message>
        <source>Open</source>
        <translation>Buka</translation>
    </message>
    <message>
        <source>Opening {path}…</source>
        <translation>Membuka {path}…</translation>
    </message>
    <message>
        <source>Save scenario</source>
        <translation>Simpan skenario</translation>
    </message>
    <message>
        <source>Napas scenario (*.json)</source>
        <translation>Skenario Napas (*.json)</translation>
    </message>
    <message>
        <source>This scenario has changes that are not saved. Save them?</source>
        <translation>Ada perubahan pada skenario ini yang belum disimpan. Simpan sekarang?</translation>
    </message>
    <message>
        <source>Do&amp;n&apos;t save</source>
        <translation>&amp;Jangan simpan</translation>
    </message>
    <message>
        <source>Your changes are still open here.</source>
        <translation>Perubahan Anda masih ada di jendela ini.</translation>
    </message>
    <message>
        <source>Saved {path}</source>
        <translation>Tersimpan: {path}</translation>
    </message>
    <message>
        <source>This file can be read, but it cannot be run.</source>
        <translation>Berkas ini terbaca, tetapi tidak dapat dijalankan.</translation>
    </message>
    <message>
        <source>&amp;Open it to correct it</source>
        <translation>Buka untuk &amp;diperbaiki</translation>
    </message>
    <message>
        <source>The file was not opened. Your open work is unchanged.</source>
        <translation>Berkas tidak dibuka. Pekerjaan Anda tidak berubah.</translation>
    </message>
</context>
<context>
    <name>ImageDialog</name>
    <message>
        <source>Export figure</source>
        <translation>Ekspor grafik</translation>
    </message>
    <message>
        <source>Document</source>
        <translation>Dokumen</translation>
    </message>
    <message>
        <source>Slide</source>
        <translation>Slide presentasi</translation>
    </message>
    <message>
        <source>Print, high resolution</source>
        <translation>Cetak, resolusi tinggi</translation>
    </message>
    <message>
        <source>Chat or e-mail</source>
        <translation>Pesan atau e-mail</translation>
    </message>
    <message>
        <source>Own size</source>
        <translation>Ukuran khusus</translation>
    </message>
    <message>
        <source>&amp;Title</source>
        <translation>&amp;Judul</translation>
    </message>
    <message>
        <source>Si&amp;ze</source>
        <translation>&amp;Ukuran</translation>
    </message>
</context>
<context>
    <name>Inputs</name>
    <message>
        <source>Reset all</source>
        <translation>Kembalikan semua</translation>
    </message>
    <message>
        <source>Return every value to the preset&apos;s</source>
        <translation>Batalkan semua perubahan nilai</translation>
    </message>
    <message>
        <source>&amp;Model</source>
        <translation>&amp;Model</translation>
    </message>
    <message>
        <source>&amp;Preset</source>
        <translation>Set n&amp;ilai</translation>
    </message>
    <message>
        <source>{model} (from a file)</source>
        <translation>{model} (dari berkas)</translation>
    </message>
</context>
<context>
    <name>Legend</name>
    <message>
        <source>Groups shown</source>
        <translation>Kelompok yang ditampilkan</translation>
    </message>
    <message>
        <source>Show only this one</source>
        <translation>Tampilkan ini saja</translation>
    </message>
    <message>
        <source>Show all</source>
        <translation>Tampilkan semua</translation>
    </message>
    <message>
        <source>Click to show or hide. Right-click for more.</source>
        <translation>Klik untuk menampilkan atau menyembunyikan. Klik kanan untuk pilihan lain.</translation>
    </message>
</context>
<context>
    <name>MainWindow</name>
    <message>
        <source>Move a slider or type a value, and the curves follow.</source>
        <translation>Gerakkan penggeser atau ketik nilai, dan kurva akan mengikuti.</translation>
    </message>
    <message>
        <source>Napas {version}

Models of childhood pneumonia and acute respiratory infection (ISPA), for study and planning. It is not for diagnosis or dosing, and it never uses the network.

Free software under the MIT licence. It uses Qt and PySide6 (LGPL 3), pyqtgraph, NumPy and SciPy.</source>
        <translation>Napas {version}

Model pneumonia pada anak dan infeksi saluran pernapasan akut (ISPA), untuk pembelajaran dan perencanaan. Bukan untuk diagnosis atau penentuan dosis, dan tidak pernah memakai jaringan.

Perangkat lunak bebas berlisensi MIT. Memakai Qt dan PySide6 (LGPL 3), pyqtgraph, NumPy, dan SciPy.</translation>
    </message>
    <message>
        <source>New scenario</source>
        <translation>Skenario baru</translation>
    </message>
    <message>
        <source>1. Choose a model and a preset at the top left.

2. Move a slider, or type a value such as 0.5, 1/60 or 30% and press Enter. Point at a row to see its meaning and source.

3. Point at the plot to read its values. Turn the wheel to zoom, drag to move, and double-click to see everything. Click a name under the plot to hide its curve. With the keyboard, Tab to the plot and use the arrow keys.

4. Use the File menu to save the scenario, or to export the figure or the numbers.</source>
        <translation>1. Pilih model dan set nilai di kiri atas.

2. Gerakkan penggeser, atau ketik nilai seperti 0,5 atau 1/60 atau 30% lalu tekan Enter. Arahkan mouse ke suatu baris untuk melihat arti dan sumbernya.

3. Arahkan mouse ke grafik untuk membaca nilainya. Putar roda mouse untuk memperbesar, seret untuk menggeser, dan klik ganda untuk melihat semua. Klik nama di bawah grafik untuk menyembunyikan kurvanya. Dengan keyboard, tekan Tab sampai ke grafik lalu gunakan tombol panah.

4. Gunakan menu Berkas untuk menyimpan skenario, atau mengekspor grafik dan angkanya.</translation>
    </message>
</context>
<context>
    <name>Menus</name>
    <message>
        <source>&amp;Help</source>
        <translation>Ba&amp;ntuan</translation>
    </message>
    <message>
        <source>&amp;How to use Napas</source>
        <translation>&amp;Cara memakai Napas</translation>
    </message>
    <message>
        <source>&amp;About Napas</source>
        <translation>&amp;Tentang Napas</translation>
    </message>
    <message>
        <source>&amp;File</source>
        <translation>&amp;Berkas</translation>
    </message>
    <message>
        <source>&amp;Open…</source>
        <translation>&amp;Buka…</translation>
    </message>
    <message>
        <source>Open &amp;recent</source>
        <translation>Buka yang &amp;terakhir</translation>
    </message>
    <message>
        <source>&amp;Save</source>
        <translation>&amp;Simpan</translation>
    </message>
    <message>
        <source>Save &amp;as…</source>
        <translation>Simpan s&amp;ebagai…</translation>
    </message>
    <message>
        <source>Export &amp;figure (PNG)…</source>
        <translation>Ekspor &amp;grafik (PNG)…</translation>
    </message>
    <message>
        <source>Export &amp;numbers (CSV)…</source>
        <translation>Ekspor &amp;angka (CSV)…</translation>
    </message>
    <message>
        <source>&amp;Quit</source>
        <translation>&amp;Keluar</translation>
    </message>
    <message>
        <source>&amp;Edit</source>
        <translation>&amp;Sunting</translation>
    </message>
    <message>
        <source>&amp;Undo</source>
        <translation>&amp;Urungkan</translation>
    </message>
    <message>
        <source>&amp;Redo</source>
        <translation>U&amp;langi</translation>
    </message>
    <message>
        <source>Reset &amp;all values</source>
        <translation>&amp;Kembalikan semua nilai</translation>
    </message>
    <message>
        <source>&amp;Copy figure</source>
        <translation>&amp;Salin grafik</translation>
    </message>
    <message>
        <source>&amp;View</source>
        <translation>&amp;Tampilan</translation>
    </message>
    <message>
        <source>Zoom &amp;in</source>
        <translation>Per&amp;besar</translation>
    </message>
    <message>
        <source>Zoom &amp;out</source>
        <translation>Per&amp;kecil</translation>
    </message>
    <message>
        <source>&amp;Reset zoom</source>
        <translation>&amp;Lihat semua</translation>
    </message>
</context>
<context>
    <name>ModelPage</name>
    <message>
        <source>About the model</source>
        <translation>Tentang model</translation>
    </message>
    <message>
        <source>Source</source>
        <translation>Sumber</translation>
    </message>
    <message>
        <source>Notes, and differences from the paper</source>
        <translation>Catatan dan perbedaan dengan makalah</translation>
    </message>
    <message>
        <source>Groups</source>
        <translation>Kelompok</translation>
    </message>
    <message>
        <source>Parameters</source>
        <translation>Parameter</translation>
    </message>
    <message>
        <source>Flows between the groups</source>
        <translation>Aliran antarkelompok</translation>
    </message>
    <message>
        <source>Presets</source>
        <translation>Set nilai</translation>
    </message>
</context>
<context>
    <name>ParameterTable</name>
    <message>
        <source>Parameters</source>
        <translation>Parameter</translation>
    </message>
    <message>
        <source>Starting values</source>
        <translation>Nilai awal</translation>
    </message>
    <message>
        <source>Interventions</source>
        <translation>Intervensi</translation>
    </message>
    <message>
        <source>Time</source>
        <translation>Waktu</translation>
    </message>
    <message>
        <source>Automatic (LSODA)</source>
        <translation>Otomatis (LSODA)</translation>
    </message>
    <message>
        <source>Runge-Kutta with a fixed step (RK4)</source>
        <translation>Runge-Kutta berlangkah tetap (RK4)</translation>
    </message>
    <message>
        <source>Method</source>
        <translation>Metode hitung</translation>
    </message>
    <message>
        <source>LSODA chooses its own steps and is accurate. RK4 is for comparison.</source>
        <translation>LSODA memilih langkahnya sendiri dan teliti. RK4 disediakan sebagai pembanding.</translation>
    </message>
    <message>
        <source>{name} is {value} from time {start}</source>
        <translation>{name} menjadi {value} mulai waktu {start}</translation>
    </message>
    <message>
        <source>{name} is {value} from time {start} to {end}</source>
        <translation>{name} menjadi {value} dari waktu {start} sampai {end}</translation>
    </message>
</context>
<context>
    <name>PlotView</name>
    <message>
        <source>Plot</source>
        <translation>Grafik</translation>
    </message>
    <message>
        <source>Time</source>
        <translation>Waktu</translation>
    </message>
</context>
<context>
    <name>ValueRow</name>
    <message>
        <source>Reset {name}</source>
        <translation>Kembalikan {name}</translation>
    </message>
    <message>
        <source>Source of the preset&apos;s value: {source}</source>
        <translation>Sumber nilai bawaan: {source}</translation>
    </message>
    <message>
        <source>Changed. Reset to {value}</source>
        <translation>Sudah diubah. Kembalikan ke {value}</translation>
    </message>
    <message>
        <source>The value stays {value}.</source>
        <translation>Nilainya tetap {value}.</translation>
    </message>
    <message>
        <source>Read as {value}. For {other}, type it without a point or comma.</source>
        <translation>Dibaca {value}. Untuk {other}, ketik tanpa titik atau koma.</translation>
    </message>
</context>
<context>
    <name>Workspace</name>
    <message>
        <source>&amp;Curves</source>
        <translation>&amp;Kurva</translation>
    </message>
    <message>
        <source>E&amp;quilibria</source>
        <translation>K&amp;esetimbangan</translation>
    </message>
    <message>
        <source>&amp;About the model</source>
        <translation>Tentang m&amp;odel</translation>
    </message>
</context>
</TS>
