using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Extensions.Hosting;
using Wearable.IO;

namespace Wearable.Cli.Serving;

/// <summary>Serves the page from memory, on loopback only.</summary>
internal static class PageServer
{
    private static readonly FileExtensionContentTypeProvider Types = new();
    private static readonly (string Name, string Suffix)[] Encodings = [("br", ".br"), ("gzip", ".gz")];

    /// <summary>Returns when the program is told to stop.</summary>
    /// <param name="listening">Given the address.</param>
    public static void Serve(CoachPage page, int port, Action<string> listening)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(server => server.Listen(IPAddress.Loopback, port));
        using WebApplication application = builder.Build();
        application.Run(context => AnswerAsync(page, context.Request, context.Response));
        try
        {
            application.Start();
        }
        catch (Exception failure) when (failure is IOException or SocketException)
        {
            throw new InputException($"Port {port} is in use or not allowed. Free it, or give another --port.", failure);
        }

        listening(application.Urls.Single());
        application.WaitForShutdown();
    }

    private static async Task AnswerAsync(CoachPage page, HttpRequest request, HttpResponse response)
    {
        string name = request.Path.Value is null or "" or "/" ? "index.html" : request.Path.Value[1..];
        bool isReading = HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);
        if (!isReading || !page.Files.TryGetValue(name, out byte[]? bytes))
        {
            response.StatusCode = isReading ? StatusCodes.Status404NotFound : StatusCodes.Status405MethodNotAllowed;
            return;
        }

        // The service worker asks again for all that the page has just loaded, and is then told that it has it.
        string tag = $"W/\"{Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(bytes), 0, 12)}\"";
        (response.Headers.ETag, response.Headers.CacheControl, response.Headers.Vary) = (tag, "no-cache", "Accept-Encoding");
        if (request.Headers.IfNoneMatch == tag)
        {
            response.StatusCode = StatusCodes.Status304NotModified;
            return;
        }

        var accepted = request.GetTypedHeaders().AcceptEncoding;
        foreach ((string encoding, string suffix) in Encodings)
        {
            if (accepted.Any(each => each.Value == encoding && each.Quality != 0) && page.Files.ContainsKey(name + suffix))
            {
                (response.Headers.ContentEncoding, bytes) = (encoding, page.Files[name + suffix]);
                break;
            }
        }

        response.ContentType = Types.TryGetContentType(name, out string? type) ? type : "application/octet-stream";
        response.ContentLength = bytes.Length;
        await response.Body.WriteAsync(bytes);
    }
}
