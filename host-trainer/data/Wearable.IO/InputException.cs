namespace Wearable.IO;

/// <summary>Something the user can mend. The message names the file, the place and the mend, and is shown as it is.</summary>
internal sealed class InputException(string message, Exception? cause = null) : Exception(message, cause);
