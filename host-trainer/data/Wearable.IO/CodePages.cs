using System.Text;

namespace Wearable.IO;

/// <summary>The encodings of text that is not Unicode.</summary>
internal static class CodePages
{
    // Windows in the West, China, Japan and Russia; then DOS and the classic Mac.
    private static readonly int[] Known = [1252, 936, 932, 1251, 850, 10000];

    private static readonly string[] Telltales = ["°/s", "/s²", "µs", "µT", "加速度", "时间", "時間", "м/с", "Время"];

    /// <summary>The one in which most of the words that matter appear. Other text only has to stay distinct.</summary>
    public static Encoding Guess(byte[] head) => Known
        .Select(page => CodePagesEncodingProvider.Instance.GetEncoding(page)!)
        .MaxBy(encoding => Telltales.Count(encoding.GetString(head).Contains))!;
}
