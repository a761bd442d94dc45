namespace Wearable.Coach.Parts;

/// <summary>Outlines on a grid of 24.</summary>
internal static class Icons
{
    public const string Squad = "M4 4h7v7H4zM14 4h7v7h-7zM4 14h7v7H4zM14 14h7v7h-7z";
    public const string Bluetooth = "M7 7.5l10 9-5 4.5V3l5 4.5-10 9";
    public const string History = "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM12 7v5l3 3";
    public const string Settings =
        "M4 7h8M18 7h2M4 17h2M12 17h8M15 4a3 3 0 1 0 0 6 3 3 0 0 0 0-6zM9 14a3 3 0 1 0 0 6 3 3 0 0 0 0-6z";
    public const string Alert = "M12 4L2.5 20h19zM12 10v4M12 17v.2";
    public const string Flag = "M5 21V4h13l-3 4.5 3 4.5H5";
    public const string Check = "M5 13l4.5 4.5L19 7";
    public const string Back = "M15 5l-7 7 7 7";
    public const string Next = "M9 5l7 7-7 7";
    public const string Add = "M12 5v14M5 12h14";
    public const string Lap = "M12 6a7.5 7.5 0 1 0 0 15 7.5 7.5 0 0 0 0-15zM12 10v4M9.5 2.5h5";
    public const string Download = "M12 4v11M7 11l5 5 5-5M5 20h14";
    public const string Button = "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM12 9a3 3 0 1 0 0 6 3 3 0 0 0 0-6z";

    /// <summary>With a bar for each quarter of the charge.</summary>
    public static string Battery(int percent) =>
        "M2 7h17v10H2zM22 11v2"
        + "M6 11v2M9 11v2M12 11v2M15 11v2"[..(percent > 85 ? 30 : percent > 55 ? 22 : percent > 25 ? 14 : 7)];
}
