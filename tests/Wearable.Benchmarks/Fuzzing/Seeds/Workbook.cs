using System.IO.Compression;
using System.Text;

namespace Wearable.Benchmarks.Fuzzing.Seeds;

/// <summary>The least that makes an .xlsx file.</summary>
internal static class Workbook
{
    /// <param name="sheets">Each as lines of cells between commas.</param>
    public static byte[] Of(params string[] sheets)
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string Rows(string text) => string.Concat(
            text.TrimEnd()
                .Split('\n')
                .Select(line =>
                    "<row>"
                    + string.Concat(
                        line.Split(',')
                            .Select(cell =>
                                double.TryParse(cell, out _)
                                    ? $"<c><v>{cell}</v></c>"
                                    : $"<c t=\"inlineStr\"><is><t>{cell}</t></is></c>"))
                    + "</row>"));
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string xml)
            {
                using Stream entry = zip.CreateEntry(name).Open();
                entry.Write(Encoding.UTF8.GetBytes(xml));
            }

            string Each(Func<int, string> xml) => string.Concat(Enumerable.Range(0, sheets.Length).Select(xml));
            Add(
                "xl/workbook.xml",
                $"<workbook xmlns=\"{Main}\" xmlns:r=\"{Links}\"><sheets>"
                + Each(at => $"<sheet name=\"Sheet {at}\" sheetId=\"{at + 1}\" r:id=\"a{at}\"/>") + "</sheets></workbook>");
            Add(
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"
                + Each(at => $"<Relationship Id=\"a{at}\" Type=\"{Links}/worksheet\" Target=\"worksheets/sheet{at}.xml\"/>")
                + "</Relationships>");
            foreach ((int at, string text) in sheets.Index())
            {
                Add(
                    $"xl/worksheets/sheet{at}.xml",
                    $"<worksheet xmlns=\"{Main}\"><sheetData>{Rows(text)}</sheetData></worksheet>");
            }
        }

        return bytes.ToArray();
    }
}
