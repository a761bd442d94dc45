using Wearable.Core;

namespace Wearable.Steps;

/// <summary>
/// One of a step's numbers: its column in steps.csv, its name for people, and where Core puts it. One that is listed in
/// <see cref="All"/> reaches every finished step, steps.csv and the coach's export.
/// </summary>
internal sealed class StepMetric(string column, string label, string unit, int decimals, Func<Step, float> read)
{
    /// <summary>From the sacrum, for unseen runners of the training set. A test holds it to docs/results.md.</summary>
    public const int LoadingRateErrorPercent = 21;

    /// <summary>Goes wherever a loading rate is shown.</summary>
    public static readonly string LoadingRateCaution =
        $"Loading rate is rough at 100\u00A0Hz: the shipped sacrum model is {LoadingRateErrorPercent}\u00A0% off in lab "
        + "running, and about twice that on the one worn sensor tried.";

    public static readonly StepMetric ActivePeak = new("active_peak_bw", "Active peak", "BW", 2, step => step.ActivePeakBw);
    public static readonly StepMetric LoadingRate =
        new("loading_rate_bw_s", "Loading rate", "BW/s", 0, step => step.LoadingRateBwPerS);
    public static readonly StepMetric ContactTime = new("contact_time_s", "Contact time", "s", 3, step => step.ContactTimeS);
    public static readonly StepMetric AverageForce =
        new("average_vertical_force_bw", "Average vertical force", "BW", 2, step => step.AverageVerticalForceBw);
    public static readonly StepMetric VelocityChange =
        new("fore_aft_velocity_change_mps", "Fore-aft velocity change", "m/s", 3, step => step.ForeAftVelocityChangeMps);
    public static readonly StepMetric Cadence = new("cadence_spm", "Cadence", "steps/min", 0, step => step.CadenceStepsPerMinute);
    public static readonly StepMetric FlightTime = new("flight_time_s", "Flight time", "s", 3, step => step.FlightTimeS);
    public static readonly StepMetric Oscillation =
        new("vertical_oscillation_m", "Vertical oscillation", "m", 3, step => step.VerticalOscillationM);
    public static readonly StepMetric Balance =
        new("balance_left_percent", "Left share of impulse", "%", 1, step => step.BalanceLeftPercent);

    public static readonly StepMetric ImpactPeak = new("impact_peak_g", "Impact peak", "g", 1, step => step.ImpactPeakG);
    public static readonly StepMetric StrideLength = new("stride_length_m", "Stride length", "m", 2, step => step.StrideLengthM);
    public static readonly StepMetric Speed = new("speed_mps", "Speed", "m/s", 2, step => step.SpeedMps);
    public static readonly StepMetric PeakFootSpeed =
        new("peak_foot_speed_mps", "Peak foot speed", "m/s", 2, step => step.PeakFootSpeedMps);
    public static readonly StepMetric IntegratedSpeed =
        new("integrated_speed_mps", "Speed, plain integration", "m/s", 2, step => step.IntegratedSpeedMps);

    public static readonly StepMetric Confidence = new("confidence", "Confidence", "0 to 1", 2, step => step.Confidence);

    /// <summary>Core gives these with the step that ends the stride. They belong to the one that began it.</summary>
    public static readonly StepMetric[] OfLaterStep = [StrideLength, Speed, PeakFootSpeed, IntegratedSpeed];

    /// <summary>Song's eight, which come from one stance alone.</summary>
    public static readonly StepMetric[] OfStance =
    [
        ActivePeak,
        LoadingRate,
        ContactTime,
        new("braking_time_s", "Braking time", "s", 3, step => step.BrakingTimeS),
        new("braking_percent", "Braking share", "%", 0, step => step.BrakingPercent),
        AverageForce,
        new("net_vertical_impulse_bw_s", "Net vertical impulse", "BW·s", 3, step => step.NetVerticalImpulseBwS),
        VelocityChange,
    ];

    public static readonly StepMetric[] All =
    [
        .. OfStance,
        Cadence,
        FlightTime,
        Oscillation,
        Balance,
        ImpactPeak,
        .. OfLaterStep,
        Confidence,
    ];

    static StepMetric()
    {
        foreach ((int index, StepMetric metric) in All.Index())
        {
            metric.Index = index;
            metric.IsOfLaterStep = OfLaterStep.Contains(metric);
        }
    }

    public string Column => column;

    public string Label => label;

    public string Unit => unit;

    /// <summary>As many as are worth showing to a person.</summary>
    public int Decimals => decimals;

    /// <summary>Its place in <see cref="All"/>.</summary>
    public int Index { get; private set; }

    public bool IsOfLaterStep { get; private set; }

    /// <summary>Whether it describes both feet together.</summary>
    public bool IsOfStride => this == Cadence || this == Balance;

    /// <summary>NaN if unknown.</summary>
    public double Of(Step step) => read(step) is var value && value == Step.Unknown ? double.NaN : value;

    public override string ToString() => column;
}
