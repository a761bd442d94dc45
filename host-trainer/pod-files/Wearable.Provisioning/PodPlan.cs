using Wearable.Core.Signals;
using Wearable.IO;

namespace Wearable.Provisioning;

/// <summary>A pod whose request was checked: its files, and what flashing them takes.</summary>
/// <param name="Files">As <see cref="PodFiles.For"/> gives them.</param>
internal sealed record PodPlan(
    string Folder,
    Site Site,
    string? ModelName,
    TargetBoard Board,
    string ImagePath,
    string SerialPort,
    List<(string Name, byte[]? Bytes)> Files)
{
    public string ListPath => Path.Combine(Folder, Deployment.FileName);

    public void WriteTo(OutputFiles output)
    {
        foreach ((string name, byte[]? bytes) in Files.Where(file => file.Bytes is not null))
        {
            output.Write(Path.Combine(Folder, name), stream => stream.Write(bytes));
        }

        output.WriteText(ListPath, text => text.WriteLine(Deployment.ToJson(SerialPort, Folder, Files)));
    }
}
