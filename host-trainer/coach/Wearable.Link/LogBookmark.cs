namespace Wearable.Link;

/// <summary>How far a client has read a pod's log. Stored with the steps, it lets it go on after a restart.</summary>
internal sealed record LogBookmark(int LogIdentity, int FirstSinceStart, int Next, StepRange[] Wanted);
