namespace Wearable.Pod.Boards;

/// <summary>What is connected where on a board. Pins are the ESP32's GPIO numbers.</summary>
internal sealed class Wiring
{
    public const int NoPin = -1;

    public BoardKind Kind;
    public string Name = "";
    public int DataPin, ClockPin, ButtonPin;

    /// <summary>Carries the sensor's interrupt, directly or through the power chip.</summary>
    public int WakePin;

    /// <summary>Of the button and the wake pin alike, since the chip can wake on only one level.</summary>
    public bool IsActiveHigh;

    /// <summary>Whether a power chip reads the cell, lights the LED and passes on the sensor's interrupt.</summary>
    public bool HasPowerChip;
    public int LedPin = NoPin, BatteryPin = NoPin;
    public bool IsLedLitWhenHigh;

    /// <summary>The divider between the cell and the battery pin.</summary>
    public int UpperKiloohms, LowerKiloohms;

    /// <summary>Null for a board that this version does not know.</summary>
    public static Wiring? Of(BoardKind kind) => kind switch
    {
        BoardKind.Xiao => Xiao(),
        BoardKind.TinyS3 => TinyS3(),
        BoardKind.M5StickS3 => M5StickS3(),
        _ => null,
    };

    // On the two soldered boards the pull-downs are external, since the chip's own are off in deep sleep.
    public static Wiring Xiao() => new()
    {
        Kind = BoardKind.Xiao,
        Name = "XIAO ESP32S3",
        DataPin = 5,
        ClockPin = 6,
        ButtonPin = 2,
        WakePin = 1,
        IsActiveHigh = true,
        LedPin = 21,
        BatteryPin = 4,
        UpperKiloohms = 220,
        LowerKiloohms = 220,
    };

    public static Wiring TinyS3() => new()
    {
        Kind = BoardKind.TinyS3,
        Name = "TinyS3",
        DataPin = 8,
        ClockPin = 9,
        ButtonPin = 2,
        WakePin = 1,
        IsActiveHigh = true,
        LedPin = 4,
        IsLedLitWhenHigh = true,
        BatteryPin = 10,
        UpperKiloohms = 442,
        LowerKiloohms = 160,
    };

    public static Wiring M5StickS3() => new()
    {
        Kind = BoardKind.M5StickS3,
        Name = "M5StickS3",
        DataPin = 47,
        ClockPin = 48,
        ButtonPin = 11,
        WakePin = 13,
        HasPowerChip = true,
    };
}
