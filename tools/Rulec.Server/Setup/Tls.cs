using System.Net.Security;
using System.Security.Authentication;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Rulec.Server.Setup;

/// <summary>Reads the Collector's <c>tls</c> keys.</summary>
internal static class Tls
{
    private const string ClientAuthentication = "1.3.6.1.5.5.7.3.2";
    private const string ServerAuthentication = "1.3.6.1.5.5.7.3.1";

    /// <summary>The options of a listener, or null if it has no TLS.</summary>
    public static SslServerAuthenticationOptions? ReadServer(Section? tls)
    {
        if (tls is null || tls.IsBlank)
        {
            return null;
        }

        var options = new SslServerAuthenticationOptions
        {
            ServerCertificateContext = ReadIdentity(tls, isNeeded: true),
            EnabledSslProtocols = ReadVersions(tls),
        };
        if (ReadAuthorities(tls, "client_ca") is { } authorities)
        {
            options.ClientCertificateRequired = true;
            options.CertificateChainPolicy = Trusting(authorities, ClientAuthentication);
        }

        tls.Ignore("only 'client_ca_file' makes a receiver ask for certificates", "ca_file", "ca_pem");
        tls.Ignore("certificates are read at the start", "client_ca_file_reload");
        Finish(tls);
        return options;
    }

    public static SslClientAuthenticationOptions ReadClient(Section? tls)
    {
        var options = new SslClientAuthenticationOptions();
        if (tls is null)
        {
            return options;
        }

        options.ClientCertificateContext = ReadIdentity(tls, isNeeded: false);
        options.EnabledSslProtocols = ReadVersions(tls);
        options.TargetHost = tls.Text("server_name_override") is { Length: > 0 } name ? name : null;
        if (ReadAuthorities(tls, "ca") is { } authorities)
        {
            if (tls.Flag("include_system_ca_certs_pool"))
            {
                using var system = new X509Store(StoreName.Root, StoreLocation.LocalMachine, OpenFlags.ReadOnly);
                authorities.AddRange(system.Certificates);
            }

            options.CertificateChainPolicy = Trusting(authorities, ServerAuthentication);
        }

        if (tls.Flag("insecure_skip_verify"))
        {
            options.RemoteCertificateValidationCallback = (_, certificate, _, _) => certificate is not null;
        }

        tls.Accept("insecure");
        Finish(tls);
        return options;
    }

    private static void Finish(Section tls)
    {
        tls.Accept("include_system_ca_certs_pool");
        tls.Ignore("certificates are read at the start", "reload_interval");
        tls.Refuse("cipher_suites", "curve_preferences", "tpm");
        tls.Finish();
    }

    private static X509ChainPolicy Trusting(X509Certificate2Collection authorities, string usage)
    {
        var policy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        policy.CustomTrustStore.AddRange(authorities);
        policy.ApplicationPolicy.Add(new Oid(usage));
        return policy;
    }

#pragma warning disable CA5398 // The file chooses the versions.
    private static SslProtocols ReadVersions(Section tls)
    {
        string[] versions = ["1.0", "1.1", "1.2", "1.3"];
        string? least = tls.Parse("min_version", "from 1.0 to 1.3", text => versions.Contains(text) ? text : null);
        string? most = tls.Parse("max_version", "1.2 or 1.3", text => text is "1.2" or "1.3" ? text : null);
        if ((least, most) is ("1.3", "1.2"))
        {
            tls.Reject("max_version", "is below 'min_version'");
        }

        return least == "1.3" ? SslProtocols.Tls13
            : most == "1.2" ? SslProtocols.Tls12
            : SslProtocols.Tls12 | SslProtocols.Tls13;
    }
#pragma warning restore CA5398

    private static SslStreamCertificateContext? ReadIdentity(Section tls, bool isNeeded)
    {
        (string? certificate, string? key) = (ReadPem(tls, "cert"), ReadPem(tls, "key"));
        if (certificate is null && key is null && !isNeeded)
        {
            return null;
        }

        try
        {
            var chain = new X509Certificate2Collection();
            chain.ImportFromPem(certificate);
            using var ephemeral = X509Certificate2.CreateFromPem(certificate, key);

            // Windows cannot use a key that came from PEM until it has been through PKCS #12.
            X509Certificate2 own = X509CertificateLoader.LoadPkcs12(ephemeral.Export(X509ContentType.Pkcs12), null);
            return SslStreamCertificateContext.Create(own, chain, offline: true);
        }
        catch (Exception problem) when (problem is CryptographicException or ArgumentException)
        {
            tls.Reject("cert_file", "and 'key_file' must hold a certificate and its key, in PEM");
            return null;
        }
    }

    private static X509Certificate2Collection? ReadAuthorities(Section tls, string stem)
    {
        if (ReadPem(tls, stem) is not { } pem)
        {
            // A variable that is not set must not turn the check of clients off.
            if (stem == "client_ca" && tls[$"{stem}_file"] is not null)
            {
                tls.Reject($"{stem}_file", "is empty");
            }

            return null;
        }

        var authorities = new X509Certificate2Collection();
        try
        {
            authorities.ImportFromPem(pem);
        }
        catch (CryptographicException)
        {
            authorities.Clear();
        }

        if (authorities.Count == 0)
        {
            tls.Reject($"{stem}_file", "must hold certificates in PEM");
        }

        return authorities;
    }

    private static string? ReadPem(Section tls, string stem)
    {
        (string path, string inline) = (tls.Text($"{stem}_file"), tls.Text($"{stem}_pem"));
        if (path.Length == 0)
        {
            return inline.Length > 0 ? inline : null;
        }

        string? text = Findings.ReadFile(path);
        if (text is null)
        {
            tls.Reject($"{stem}_file", "names a file that cannot be read");
        }

        return text ?? "";
    }
}
