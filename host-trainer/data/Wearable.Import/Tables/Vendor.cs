namespace Wearable.Import.Tables;

/// <summary>What a kind of file leaves unsaid. Everything else is read from the file itself.</summary>
/// <param name="Signs">Lower-case texts, any of which in the titles or the header marks the kind.</param>
internal sealed record Vendor(string Name, params string[] Signs)
{
    /// <summary>Units for columns that state none.</summary>
    public string AccelerationUnit { get; init; } = "";

    public string AngularRateUnit { get; init; } = "";

    public string TimeUnit { get; init; } = "";

    /// <summary>What a bare x, y or z is.</summary>
    public Measure Unnamed { get; init; } = Measure.Unnamed;

    /// <summary>How many rows above the column names the devices are named, each over its first column; 0 for none.</summary>
    public int DeviceRowsAbove { get; init; }

    /// <summary>Each channel follows its own time column or has its own rate, so the slower ones end early.</summary>
    public bool IsRagged { get; init; }

    /// <summary>Further tables follow the first, each under its own header.</summary>
    public bool HasSections { get; init; }

    /// <summary>The files of one recording are on one clock, even if they are of different devices.</summary>
    public bool SharesClock { get; init; }

    /// <summary>Euler angles are roll, pitch and yaw in degrees, applied as z, y, x.</summary>
    public bool HasXsensAngles { get; init; }

    /// <summary>The earth's z points down, as in north-east-down axes.</summary>
    public bool EarthPointsDown { get; init; }

    /// <summary>Force is the ground's on the body, rather than the foot's on the plate.</summary>
    public bool GivesReaction { get; init; }

    /// <summary>Force and its centre are in the lab's axes, rather than each plate's own.</summary>
    public bool HasLabAxes { get; init; }

    /// <summary>Turns a row of its column names into plain ones.</summary>
    public Func<string[], string[]> Respell { get; init; } = names => names;

    /// <summary>What to do about acceleration without gravity.</summary>
    public string GravityMend { get; init; } = "Export the raw acceleration with gravity, or add the sensor's quaternions";
}
