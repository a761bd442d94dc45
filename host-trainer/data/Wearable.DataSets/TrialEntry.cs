using Wearable.Core;
using Wearable.Core.Signals;
using Wearable.IO;

namespace Wearable.DataSets;

/// <summary>A row of trials.csv. Unknown numbers are NaN and unknown words empty.</summary>
/// <param name="Path">The recording, with the data set's folder in front.</param>
internal sealed record TrialEntry(
    string DataSet,
    string Path,
    string Subject,
    string Session,
    string Activity,
    double SpeedMps,
    double SlopeDeg,
    ImuOrigin Origin,
    double HeightM = double.NaN)
{
    /// <summary>Subjects of different data sets are different people, whatever they are called.</summary>
    public string Person => $"{DataSet}/{Subject}";

    /// <summary>Null for any other activity.</summary>
    public Gait? Gait => Activity == ""
        ? Core.Gait.Run
        : Array.Find(GaitProfile.All, profile => Activity == profile.Name || Activity == profile.Participle)?.Gait;

    /// <summary>Whether a name, as someone typed it, is this trial's subject.</summary>
    public bool IsOf(string subject) => Subject.Equals(UserText.Name(subject).Trim(), StringComparison.OrdinalIgnoreCase);
}
