namespace Wearable.Tests.Compatibility;

/// <summary>A kind of thing that users keep.</summary>
/// <param name="Version">The one that is written today.</param>
/// <param name="Make">Writes a sample from simulated data into a folder.</param>
/// <param name="Open">Reads such a folder as the product would, and says what was in it.</param>
internal sealed record StoredFormat(string Name, int Version, Action<string> Make, Func<string, IEnumerable<string>> Open);
