using System.Text;
using Wearable.DataSets;
using Wearable.Recordings;

namespace Wearable.ModelFiles;

/// <summary>The text inside a weight table that says where it came from, as <c>key: value</c> lines.</summary>
internal sealed record ModelDescription(string Text)
{
    private const string DataKey = "data: ", UnlabelledKey = "unlabelled: ";
    private const int MostBytes = 4000;

    /// <param name="general">Of the model that was adapted, whose data this one owes as much to.</param>
    /// <param name="teacher">Of the model that labelled the trials, likewise.</param>
    public static ModelDescription Of(
        IReadOnlyList<Trial> trials, string methods, int seed, ModelDescription? general = null,
        ModelDescription? teacher = null) => new(string.Join('\n', [
        $"methods: {methods}",
        $"seed: {seed}",
        $"people: {trials.Select(trial => trial.Entry.Person).Distinct().Count()}",
        $"imu: {string.Join(", ", trials.Select(trial => Names.Of(trial.Entry.Origin)).Distinct())}",
        .. teacher is null ? [] : new[] { $"labels: estimated by a teacher ({teacher.Lines[0]})" },
        .. trials.Select(trial => DataKey + trial.Entry.DataSet).Union(new[] { general, teacher }
            .SelectMany(source => source?.Lines ?? []).Where(NamesData))]));

    public static ModelDescription FromUtf8(byte[] bytes) => new(Encoding.UTF8.GetString(bytes));

    public bool IsSimulated => Lines.Contains($"imu: {Names.Of(ImuOrigin.Simulated)}");

    public bool WasTrainedOn(string dataSet) => Lines.Contains(DataKey + dataSet) || Lines.Contains(UnlabelledKey + dataSet);

    public ModelDescription PreTrainedOn(IEnumerable<Trial> trials) =>
        new(string.Join('\n', trials.Select(trial => UnlabelledKey + trial.Entry.DataSet).Distinct().Prepend(Text)));

    public byte[] ToUtf8() => [.. Encoding.UTF8.GetBytes(Text).Take(MostBytes)];

    private string[] Lines => Text.Split('\n');

    private static bool NamesData(string line) =>
        line.StartsWith(DataKey, StringComparison.Ordinal) || line.StartsWith(UnlabelledKey, StringComparison.Ordinal);
}
