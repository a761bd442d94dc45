using System.Text;
using Wearable.Core.Signals;
using Wearable.IO;
using Wearable.ModelFiles;
using Wearable.Pod.Sensors;
using Wearable.Pod.Settings;
using Wearable.Recordings;

namespace Wearable.Provisioning;

/// <summary>Checks what is asked of each pod, and makes its files in memory.</summary>
internal sealed class PodPlanner(Action<string> warn)
{
    private readonly ImageFinder _images = new(warn);
    private readonly Dictionary<string, (string Name, byte[] Bytes)> _sensorFiles = [];

    public PodPlan Plan(PodRequest request)
    {
        try
        {
            PodSettings settings = Settings(request);
            ModelFile? model = ModelFile.Open(request.ModelPath);
            model?.RequireFitsPod(settings.Site);
            var files = PodFiles.For(settings, NameUtf8(request), model?.Bytes);
            if (SensorFileOf(request) is { } sensorFile)
            {
                files.Add(sensorFile);
            }

            string port = request.SerialPort ?? (OperatingSystem.IsWindows() ? "COM5" : "/dev/ttyACM0");
            return new PodPlan(request.Folder, settings.Site, model?.Name, request.Board, _images.Find(request), port, files);
        }
        catch (Exception failure)
            when (request.Row is not null && failure is InputException or IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{request.Row}: {failure.Message}", failure);
        }
    }

    private static PodSettings Settings(PodRequest request)
    {
        if (!Orientation.IsValid((int)request.Forward, (int)request.Up))
        {
            throw new InputException(
                $"Forward ({Names.Of(request.Forward)}) and up ({Names.Of(request.Up)}) lie on one axis. Give both "
                    + $"{request.Term("forward")} and {request.Term("up")}, on different axes.");
        }

        return new PodSettings
        {
            Site = request.Site ?? throw new InputException(
                $"The site is missing. Write one of {string.Join(", ", PodSites.All.Select(site => Names.Of(site)))} in a site "
                    + "column, or give --site."),
            Mounting = new Orientation(request.Forward, request.Up),
            MassGrams = (int)Math.Round(1000 * request.MassKg ?? 0),
            HeightMillimetres = (int)Math.Round(1000 * request.HeightM ?? 0),
            WatchCountsStrides = request.WatchCadence == "strides",
        };
    }

    private static byte[] NameUtf8(PodRequest request)
    {
        byte[] bytes = request.Name is null ? PodName.Default() : Encoding.UTF8.GetBytes(request.Name);
        return PodName.Decode(bytes, 0, bytes.Length)
            ?? throw new InputException(
                $"{request.Term("name")} is {UserText.Quoted(request.Name!)}, which takes {bytes.Length} bytes. Give 1 to "
                    + $"{PodName.MostBytes} bytes of UTF-8, without emoji or control characters.");
    }

    private (string Name, byte[] Bytes)? SensorFileOf(PodRequest request)
    {
        if (request.PatchPath is not { } path)
        {
            if (request.Board.HasBmi270)
            {
                warn(
                    $"The {request.Board.Name}'s BMI270 measures nothing without Bosch's configuration file, which a new pod "
                        + $"lacks. {SensorFile.Bmi270Advice}");
            }

            return null;
        }

        if (!_sensorFiles.TryGetValue(path, out (string Name, byte[] Bytes) file))
        {
            file = SensorFile.Read(path, warn);
            _sensorFiles.Add(path, file);
        }

        return request.Board.HasBmi270 && file.Name != Bmi270Configuration.FileName
            ? throw new InputException(
                $"{path} is a patch for a BHI160, but the {request.Board.Name} has a BMI270. {SensorFile.Bmi270Advice}")
            : file;
    }
}
