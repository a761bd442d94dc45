namespace Wearable.Pod.Boards;

/// <summary>The values are sent in the firmware packet.</summary>
internal enum BoardKind
{
    Xiao = 1,
    TinyS3 = 2,
    M5StickS3 = 3,
}
