// Values that only say where a secret is kept. A wrapper round the program puts the secret in their place.

export interface SecretReference {
  /** Follows "is", as in "a 1Password reference". */
  readonly description: string;
  /** The command that resolves it, where one does. */
  readonly wrapper?: string;
}

const FORMS: readonly (SecretReference & { readonly pattern: RegExp })[] = [
  { pattern: /^(?:\{\{ *)?op:\/\//, description: "a 1Password reference", wrapper: "op run" },
  { pattern: /^keeper:\/\//, description: "a Keeper reference", wrapper: "ksm exec" },
  { pattern: /^pass:\/\//, description: "a Proton Pass reference", wrapper: "pass-cli run" },
  { pattern: /^doppler:\/\//, description: "a Doppler reference", wrapper: "doppler run" },
  { pattern: /^infisical:\/\//, description: "an Infisical reference", wrapper: "infisical run" },
  { pattern: /^(?:berglas|sm):\/\//, description: "a Google Cloud secret's name", wrapper: "berglas exec" },
  { pattern: /^(?:secret)?ref\+[a-z\d]+:\/\//, description: "a vals reference", wrapper: "vals exec" },
  // A host and port, such as `vault:8200/v1`, is none.
  { pattern: /^vault:(?:\/\/|\/?[a-z][\w-]*\/)/i, description: "a Vault reference", wrapper: "vault-env" },
  { pattern: /^ssm:\/\//, description: "an AWS Parameter Store reference", wrapper: "ssm-env" },
  { pattern: /^\{\{resolve:(?:secretsmanager|ssm)/, description: "an AWS reference that CloudFormation resolves" },
  { pattern: /^@Microsoft\.KeyVault\(/, description: "a Key Vault reference that Azure App Service resolves" },
  {
    pattern: /^\$\{(?:[\w-]+\.)+[A-Z][A-Z\d_]*\}$/,
    description:
      "a reference to another Doppler config or Infisical folder, which `doppler run` or `infisical run` resolves",
  },
];

const AWS_SECRET = /^arn:aws[\w-]*:(?:secretsmanager|ssm):/;
/** Under another name, such as DB_SECRET_ARN, the program most likely fetches the secret itself. */
const HOLDS_THE_SECRET = /(?:PASSWORD|TOKEN|API_KEY)$/i;

export function secretReferenceIn(key: string, value: string): SecretReference | undefined {
  if (AWS_SECRET.test(value) && HOLDS_THE_SECRET.test(key))
    return { description: "the ARN of an AWS secret, which ECS resolves under `secrets`" };
  return FORMS.find(({ pattern }) => pattern.test(value));
}
